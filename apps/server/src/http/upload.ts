import type multipart from "@fastify/multipart";
import { PlatenError } from "@platen/model";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { assets } from "../package-files.js";
import { badRequest } from "./problems.js";

const MOST_PARTS = 1000;

export interface UploadedFile {
  /** The name of its form field; none for a raw body. */
  field?: string;
  name?: string;
  bytes: Uint8Array;
  /** For a text that was downloaded, the encoding that its server named. */
  encoding?: string;
}

export interface Upload {
  files: UploadedFile[];
  fields: [name: string, value: string][];
}

/**
 * Makes this scope's routes accept a multipart form, or any other body as raw bytes, whatever its content
 * type.
 */
export async function acceptUploads(scope: FastifyInstance, maxBytes: number): Promise<void> {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser("*", { parseAs: "buffer", bodyLimit: maxBytes }, (_request, body, done) =>
    done(null, body),
  );
  await scope.register(assets.load<typeof multipart>("@fastify/multipart"), {
    limits: { fileSize: maxBytes, parts: MOST_PARTS },
  });
}

export function rawBody({ body }: FastifyRequest): Uint8Array {
  return body instanceof Uint8Array ? body : new Uint8Array();
}

export async function readUpload(request: FastifyRequest, maxBytes: number): Promise<Upload> {
  if (!request.isMultipart()) return { files: [{ bytes: rawBody(request) }], fields: [] };
  const upload = await readForm(request, maxBytes);
  if (upload.files.length === 0) throw badRequest("The form holds no file.");
  return upload;
}

/** Reads a multipart body, which may have no file. */
export async function readForm(request: FastifyRequest, maxBytes: number): Promise<Upload> {
  const upload: Upload = { files: [], fields: [] };
  let size = 0;
  try {
    for await (const part of request.parts()) {
      if (part.type === "file") {
        const bytes = await part.toBuffer();
        upload.files.push({ field: part.fieldname, name: part.filename, bytes });
        size += bytes.length;
      } else {
        if (part.valueTruncated)
          throw new PlatenError("limit-exceeded", `The field ${part.fieldname} is too long.`);
        const text = textOf(part.value);
        upload.fields.push([part.fieldname, text]);
        size += text.length;
      }
      if (size > maxBytes)
        throw new PlatenError("limit-exceeded", `The upload is larger than ${maxBytes} bytes.`);
    }
  } catch (error) {
    const isOwn = error instanceof PlatenError || "statusCode" in (error as object);
    throw isOwn ? error : badRequest("The multipart body is cut short or malformed.");
  }
  return upload;
}

/** A field that was sent as JSON arrives parsed. */
function textOf(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** A signal that aborts when the client disconnects before the response is complete. */
export function hangUpSignal({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  raw.once("close", () => raw.writableFinished || controller.abort());
  return controller.signal;
}

/** Separates an upload's documents from the file in its `annotations` field. */
export function splitAnnotations(files: readonly UploadedFile[]): {
  documents: UploadedFile[];
  annotations?: Uint8Array;
} {
  const marks = files.find(({ field }) => field === "annotations");
  return { documents: files.filter((file) => file !== marks), annotations: marks?.bytes };
}
