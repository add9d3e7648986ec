import { getOptions as getEngineOptions } from "@platen/draw-engine/internal-options";
import { openFonts } from "@platen/fonts";
import {
  type Context,
  DEFAULT_LIMITS,
  invalidOption,
  PORTABLE_DATE,
  pause,
  throwIfAborted,
  unlessAborted,
} from "@platen/model/internal";
import type { OperationOptions, Progress } from "./options.js";
import { TimeLimit } from "./time-limit.js";
import { WarningLog } from "./warning-log.js";

/** The state of one conversion or other call, with the global defaults as they were when it started. */
export interface Operation {
  context: Context;
  log: WarningLog;
  report(progress: Progress): void;
  /** Yields to the event loop at intervals. Throws if the work was aborted, or a callback has thrown. */
  checkpoint(): Promise<void>;
  /**
   * Flushes pending warnings, and throws if `strict` or `failOn` forbids any. Call it before committing any
   * output.
   */
  approve(): Promise<void>;
  /** Runs a step. If one of the caller's callbacks throws during it, that error is rethrown unchanged. */
  guard<Result>(step: () => Promise<Result>): Promise<Result>;
}

/** `action` completes "Cannot …" if the time runs out. */
export async function startOperation(
  options: OperationOptions,
  { action = "finish the work", editableOutput = false } = {},
): Promise<Operation> {
  const { fontSettings, portable, timeout } = options;
  throwIfAborted(options.signal);
  const timeLimit = timeout === undefined ? undefined : new TimeLimit(action, timeout, options.signal);
  const signal = timeLimit?.signal ?? options.signal;
  const engine = options.engine ?? (portable ? "multiplatform" : getEngineOptions().engine);
  const date = options.date ?? dateOf(portable);
  if (Number.isNaN(date.getTime())) throw invalidOption("options.date", "a valid date", String(date));

  // Readers catch errors to recover from damage, and would swallow a callback's error. So it is stored and
  // thrown later.
  let callbackFailure: { error: unknown } | undefined;
  const pendingCallbacks = new Set<Promise<unknown>>();
  const fail = (error: unknown) => {
    callbackFailure ??= { error };
  };
  const call = <Value>(callback: ((value: Value) => unknown) | undefined, value: Value) => {
    try {
      const result = callbackFailure ? undefined : callback?.(value);
      if (!(result instanceof Promise)) return;
      const settled = result.catch(fail).finally(() => pendingCallbacks.delete(settled));
      pendingCallbacks.add(settled);
    } catch (error) {
      fail(error);
    }
  };
  const throwCallbackFailure = () => {
    if (callbackFailure) throw callbackFailure.error;
  };

  const log = new WarningLog(options, (warning) => call(options.onWarning, warning));
  const { warn } = log;
  const fonts = await openFonts({ settings: fontSettings, portable, warn });
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const readResource = async () => undefined;
  return {
    context: { fonts, limits, engine, date, signal, editableOutput, warn, readResource },
    log,
    report: (progress) => call(options.onProgress, progress),
    async checkpoint() {
      throwCallbackFailure();
      await pause(signal);
    },
    async approve() {
      log.flush();
      if (options.onWarning) await unlessAborted(Promise.all(pendingCallbacks), signal);
      throwCallbackFailure();
      log.checkPolicy();
    },
    async guard(step) {
      try {
        const result = await (timeLimit?.watch(step) ?? step());
        throwCallbackFailure();
        return result;
      } catch (error) {
        log.flush();
        throwCallbackFailure();
        throw error;
      }
    },
  };
}

function dateOf(portable: boolean | undefined): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return portable ? new Date(PORTABLE_DATE) : new Date();
  if (!/^\d{1,11}$/.test(epoch)) throw invalidOption("SOURCE_DATE_EPOCH", "a whole number of seconds", epoch);
  return new Date(Number(epoch) * 1000);
}
