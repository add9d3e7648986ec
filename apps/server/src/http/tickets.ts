// A ticket lets a browser see one document for a while, without the API key or the user's token.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import type { Cache } from "@platen/converter/library";
import { checkVersion, PlatenError } from "@platen/model/internal";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendProblem } from "./problems.js";

declare module "fastify" {
  interface FastifyContextConfig {
    /** A ticket opens this route, for the document in its `id`. `annotate` needs a ticket that may annotate. */
    ticket?: "view" | "annotate";
  }
}

export interface Grant {
  documentId: string;
  userToken?: string;
  mayAnnotate: boolean;
  /** In milliseconds since 1970. */
  expiresAt: number;
}

/** The grant holds the user's token, so it is encrypted, with a key that only the ticket gives. */
interface SealedGrant {
  version: number;
  data: string;
  tag: string;
}

const VERSION = 1;
const REGION = "platen:viewer-tickets";
const PREFIX = "ticket_";
const SECRET_BYTES = 32;
const BEARER_TICKET = new RegExp(`^Bearer +(${PREFIX}[\\w-]{43})$`, "i");
/** A ticket's holder is trusted less than the key's, so the limit on uploads is too wide. */
const MOST_ANNOTATION_BYTES = 4 * 1024 * 1024;
const CIPHER = "aes-256-gcm";
/** Each key encrypts one message, so the nonce need not vary. */
const NONCE = new Uint8Array(12);

const derive = (ticket: string, purpose: string) => createHmac("sha256", ticket).update(purpose).digest();
const entryOf = (ticket: string) => derive(ticket, "entry").toString("hex");

export async function issueTicket(cache: Cache, grant: Grant): Promise<string> {
  const ticket = PREFIX + randomBytes(SECRET_BYTES).toString("base64url");
  const cipher = createCipheriv(CIPHER, derive(ticket, "key"), NONCE);
  const data = Buffer.concat([cipher.update(JSON.stringify(grant)), cipher.final()]).toString("base64");
  const sealed: SealedGrant = { version: VERSION, data, tag: cipher.getAuthTag().toString("base64") };
  await cache.set(REGION, entryOf(ticket), sealed, { expiresAt: grant.expiresAt });
  return ticket;
}

async function grantOf(cache: Cache, ticket: string): Promise<Grant | undefined> {
  const sealed = await cache.get<SealedGrant>(REGION, entryOf(ticket));
  if (!sealed) return undefined;
  checkVersion("the ticket", sealed.version);
  const decipher = createDecipheriv(CIPHER, derive(ticket, "key"), NONCE);
  decipher.setAuthTag(Buffer.from(sealed.tag, "base64"));
  const grant: Grant = JSON.parse(
    Buffer.concat([decipher.update(sealed.data, "base64"), decipher.final()]).toString(),
  );
  return grant.expiresAt > Date.now() ? grant : undefined;
}

type Guard = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

/** A hook that judges a request by its ticket, and leaves one without a ticket to `guard`. */
export function ticketOr(cache: Cache, guard: Guard): Guard {
  return async (request, reply) => {
    const { isPublic, ticket: needed } = request.routeOptions.config;
    const ticket = BEARER_TICKET.exec(request.headers.authorization ?? "")?.[1];
    if (!ticket || isPublic) return guard(request, reply);

    const refuse = (reason: string, status?: number) =>
      sendProblem(reply, new PlatenError("access-denied", reason), status);
    const grant = await grantOf(cache, ticket);
    if (!grant) {
      reply.header("www-authenticate", "Bearer");
      return refuse("The ticket has expired, or is not one of this service's.", 401);
    }
    if (!needed) return refuse("A ticket only shows a document. This route needs the API key.");
    if ((request.params as { id?: string }).id !== grant.documentId)
      return refuse("The ticket is for another document.");
    if (needed === "annotate" && !grant.mayAnnotate) return refuse("The ticket does not allow annotating.");
    if (needed === "annotate" && !(Number(request.headers["content-length"]) <= MOST_ANNOTATION_BYTES))
      return sendProblem(
        reply,
        new PlatenError(
          "limit-exceeded",
          "With a ticket, annotations need a Content-Length of at most 4 MB.",
        ),
      );
    request.headers["user-token"] = encodeURIComponent(grant.userToken ?? "");
  };
}
