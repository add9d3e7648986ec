import { STATUS_CODES } from "node:http";
import { publicMessage } from "@platen/converter/internal-jobs";
import { type ErrorCode, PlatenError } from "@platen/model";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { reword, rewordAdvice, rewordWarnings, termsOf } from "./wording.js";

const RETRY_AFTER_SECONDS = 2;

export const STATUS: Record<ErrorCode, number> = {
  "file-not-found": 404,
  "empty-input": 422,
  "unknown-format": 415,
  "damaged-input": 422,
  unsupported: 422,
  "password-required": 422,
  "wrong-password": 422,
  "limit-exceeded": 413,
  "invalid-option": 400,
  "invalid-state": 409,
  "not-conformant": 422,
  "not-redacted": 422,
  "failed-on-warning": 422,
  "missing-dependency": 422,
  "io-error": 503,
  aborted: 409,
  "timed-out": 504,
  "not-found": 404,
  "access-denied": 403,
  conflict: 409,
  "download-failed": 422,
  "queue-full": 429,
  unavailable: 503,
  internal: 500,
};

export function badRequest(message: string): PlatenError {
  return new PlatenError("invalid-option", message);
}

/** Sends an RFC 9457 problem response, with the library's error code as an extra member. */
export function sendProblem(
  reply: FastifyReply,
  error: PlatenError,
  status = STATUS[error.code],
): FastifyReply {
  const { code, message, hint, violations, warnings } = error;
  if (status === 429 || status === 503) reply.header("retry-after", RETRY_AFTER_SECONDS);
  // A message that names the server's folders or hosts goes only to its log.
  const shown = publicMessage(code, message);
  const terms = termsOf(reply.request);
  // A request cannot raise a limit.
  const isUseful = hint !== undefined && shown === message && !hint.includes("limits.");
  return reply
    .code(status)
    .removeHeader("content-disposition")
    .type("application/problem+json")
    .send({
      type: `urn:platen:error:${code}`,
      title: STATUS_CODES[status],
      status,
      code,
      detail: reword(shown, terms),
      hint: isUseful ? rewordAdvice(hint, terms) : undefined,
      violations: violations?.map((violation) => reword(violation, terms)),
      warnings: warnings && rewordWarnings(warnings, terms),
    });
}

export function handleError(
  thrown: FastifyError | PlatenError,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  if (thrown instanceof PlatenError) {
    if (STATUS[thrown.code] >= 500) request.log.error({ code: thrown.code }, thrown.message);
    return sendProblem(reply, thrown);
  }
  const { statusCode = 500, message, stack } = thrown;
  if (statusCode === 413)
    return sendProblem(
      reply,
      new PlatenError("limit-exceeded", "The upload is larger than this service takes."),
    );
  if (statusCode < 500) return sendProblem(reply, badRequest(message), statusCode);
  request.log.error({ stack }, message);
  return sendProblem(reply, new PlatenError("internal", "The service failed unexpectedly."));
}
