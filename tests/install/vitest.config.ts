import { defineConfig } from "vitest/config";

// These install from the registry and take minutes, so `npm test` leaves them to `npm run test:install`.
export default defineConfig({
  test: {
    include: ["tests/install/*.check.ts"],
    // Packing builds the packages again, which must not happen while other tests load them.
    fileParallelism: false,
    testTimeout: 1_200_000,
    hookTimeout: 1_200_000,
  },
});
