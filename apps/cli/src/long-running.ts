import { setFlagsFromString } from "node:v8";

/**
 * V8 lets a heap reach four times its live size before it collects, so a service's memory would climb
 * for thousands of requests before it levelled off.
 */
export function keepHeapsTight(): void {
  setFlagsFromString("--heap-growing-percent=50");
}
