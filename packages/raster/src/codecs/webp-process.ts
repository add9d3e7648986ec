// A large WebP picture takes many seconds to encode, and sharp cannot be stopped. An abandoned encoding would hold one
// of the four threads that all native work shares, and the process could not exit. So it runs in a process of its own.
// biome-ignore-all lint/style/noRestrictedGlobals: This file starts Node itself, and nothing else.
import { type PixelImage, throwIfAborted } from "@platen/model/internal";
import type { WebpOptions } from "sharp";

/** In Electron or a single executable, `execPath` is the application, which must not be started again. */
const NODE_PROGRAM = /[\\/]node(?:js)?(?:\.exe)?$/i;

/** The child's script. Its standard input stays open after the pixels, and closes only if the parent thread ends. */
const ENCODER = `
  const { sharpPath, raw, options } = JSON.parse(process.argv[1]);
  const pixels = Buffer.allocUnsafe(raw.width * raw.height * raw.channels);
  let length = 0;
  process.stdin.on("close", () => process.kill(process.pid, "SIGKILL"));
  process.stdin.on("data", async (chunk) => {
    length += chunk.copy(pixels, length);
    if (length < pixels.length) return;
    const file = await require(sharpPath)(pixels, { raw, limitInputPixels: false }).webp(options).toBuffer();
    process.stdout.write(file, (error) => process.exit(error ? 1 : 0));
  });`;

/** Returns nothing if the process cannot start or fails, and the caller then encodes the picture itself. */
export async function encodeWebpInChild(
  { width, height, channels, bytes }: PixelImage,
  options: WebpOptions,
  sharpPath: string,
  signal: AbortSignal | undefined,
): Promise<Uint8Array | undefined> {
  if (!NODE_PROGRAM.test(process.execPath) || bytes.length !== width * height * channels) return undefined;
  const request = JSON.stringify({ sharpPath, raw: { width, height, channels }, options });
  const chunks: Uint8Array[] = [];
  const succeeded = await new Promise<boolean>((resolve, reject) => {
    const child = process
      .getBuiltinModule("node:child_process")
      .spawn(process.execPath, ["-e", ENCODER, request], {
        // Preloaded modules and debuggers are meant for the user's own program.
        env: { ...process.env, NODE_OPTIONS: "" },
        stdio: ["pipe", "pipe", "ignore"],
        windowsHide: true,
        signal,
        killSignal: "SIGKILL",
      });
    child.on("error", reject).on("close", (code) => resolve(code === 0));
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    child.stdin.on("error", () => undefined).write(bytes);
  }).catch(() => false);
  throwIfAborted(signal);
  return succeeded ? Buffer.concat(chunks) : undefined;
}
