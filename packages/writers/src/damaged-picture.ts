import { type Context, isMissingDependency, messageOf, PlatenError } from "@platen/model/internal";

/**
 * Runs `prepare` on a picture. If the picture is damaged, this warns and returns undefined, so that the
 * conversion continues. `prepare` gets a callback to warn of damage that it can recover from.
 */
export async function unlessDamaged<Result>(
  context: Context,
  prepare: (warn: Context["warn"]) => Promise<Result>,
  page?: number,
): Promise<Result | undefined> {
  try {
    return await prepare((warning) => context.warn({ ...warning, page }));
  } catch (error) {
    if (error instanceof PlatenError && (error.code === "aborted" || error.code === "limit-exceeded"))
      throw error;
    if (isMissingDependency(error)) throw error;
    context.warn({
      code: "damaged-image",
      message: `A picture cannot be read, and is left out (${messageOf(error)}).`,
      page,
    });
    return undefined;
  }
}
