import type { FastifyInstance } from "fastify";
import { passwordOf } from "../http/access.js";
import { badRequest } from "../http/problems.js";
import { file, route, TAKES_FILE } from "../http/schemas.js";
import { sendOutput } from "../http/send.js";
import { hangUpSignal, readForm, readUpload, splitAnnotations, type Upload } from "../http/upload.js";
import type { Services } from "../services.js";
import { CONVERSION_QUERY, conversionFrom, queryPairs } from "./conversion-parameters.js";
import { type ById, openDocument } from "./open-document.js";

export function convertRoutes(scope: FastifyInstance, services: Services): void {
  const { pool, maxUploadBytes } = services;
  const description = route(
    "Convert a file, or several joined",
    { 200: file("The result; a ZIP, when it is several files") },
    { ...TAKES_FILE, querystring: CONVERSION_QUERY },
  );
  // Check the queue first, so that a full queue refuses the request before its upload is read.
  const onRequest = async () => pool.checkRoom();

  scope.post("/convert", { ...description, onRequest }, async (request, reply) => {
    const signal = hangUpSignal(reply);
    const { files, fields, key } = splitKey(await readUpload(request, maxUploadBytes));
    const options = { password: passwordOf(request), ...conversionFrom([...queryPairs(request), ...fields]) };
    const { documents, annotations } = splitAnnotations(files);
    const inputs = documents.map(({ bytes, name }) => ({ bytes, options: { name: options.name ?? name } }));
    const sign = key ? { ...options.sign, ...key } : options.sign;
    const work = { kind: "convert", inputs, options: { ...options, annotations, sign } } as const;
    return sendOutput(reply, await pool.run(work, { signal }));
  });

  scope.post<ById>(
    "/documents/:id/convert",
    route("Convert a stored document", { 200: file("The result") }, { querystring: CONVERSION_QUERY }),
    async (request, reply) => {
      const signal = hangUpSignal(reply);
      // A form is optional. It carries what a URL should not: a key, words to redact, or a form's data.
      const form = request.isMultipart()
        ? await readForm(request, maxUploadBytes)
        : { files: [], fields: [] };
      const { files, fields, key } = splitKey(form);
      const { documents, annotations } = splitAnnotations(files);
      if (documents.length > 0)
        throw badRequest("The only files that this form takes are sign and annotations.");
      const { password, ...options } = conversionFrom([...queryPairs(request), ...fields]);
      const document = await openDocument(services, request, request.params.id, password);
      if (annotations) {
        // They are added for this conversion only, and stored areas to redact still apply.
        const stored = document.annotations.filter(
          ({ kind }) => options.annotationsMode || kind === "redact",
        );
        await document.importAnnotations(annotations);
        options.annotations = [...stored, ...document.annotations];
      }
      const sign = key ? { ...options.sign, ...key } : options.sign;
      return sendOutput(reply, await document.convert({ ...options, sign, signal }));
    },
  );
}

/** Takes a request's own signing key out of its form. A query cannot hold the password, because proxies log it. */
function splitKey({ files, fields }: Upload) {
  const pkcs12 = files.find(({ field }) => field === "sign");
  const password = fields.find(([name]) => name === "sign.password");
  if (password && !pkcs12) throw badRequest("sign.password needs a PKCS#12 file in the field sign.");
  return {
    files: files.filter((each) => each !== pkcs12),
    fields: fields.filter((each) => each !== password),
    key: pkcs12 && { pkcs12: pkcs12.bytes, password: password?.[1] },
  };
}
