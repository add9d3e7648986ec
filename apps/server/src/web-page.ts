import type { FastifyInstance } from "fastify";
import { bodyOf, sendBody } from "./http/send.js";
import { assets } from "./package-files.js";
import type { Services } from "./services.js";

const FILES = [
  { route: "/", path: "./public/index.html", type: "text/html; charset=utf-8" },
  { route: "/style.css", path: "./public/style.css", type: "text/css; charset=utf-8" },
  { route: "/icon.svg", path: "./public/icon.svg", type: "image/svg+xml" },
  { route: "/page.js", path: "./dist/web/page.js", type: "text/javascript; charset=utf-8" },
  { route: "/viewer.js", path: "./dist/web/viewer.js", type: "text/javascript; charset=utf-8" },
];

const OWN_FILES_ONLY =
  "default-src 'self'; img-src 'self' blob:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

export function webPageRoutes(app: FastifyInstance, { maxUploadBytes, canSign }: Services): void {
  app.get("/page.json", { schema: { hide: true } }, async () => ({ maxUploadBytes, canSign }));
  for (const { route, path, type } of FILES) {
    app.get(route, { config: { isPublic: true }, schema: { hide: true } }, async (request, reply) => {
      const bytes = assets.read(path);
      return sendBody(request, reply.header("content-security-policy", OWN_FILES_ONLY), bodyOf(bytes, type));
    });
  }
}
