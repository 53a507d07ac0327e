import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { AutosarDataError } from "autosar-data-ts";
import { Failure, systemCause } from "../failure.js";
import { CONTENT_POLICY } from "./policy.js";
import type { Site } from "./site.js";

const LOOPBACK = "127.0.0.1";
const PLAIN_TEXT = "text/plain; charset=utf-8";

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": PLAIN_TEXT,
  ".wasm": "application/wasm",
};

const HEADERS = {
  "Content-Security-Policy": `${CONTENT_POLICY}; frame-ancestors 'none'`,
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/** Any site can point its own name at 127.0.0.1 or send requests there, but not without the browser saying so. */
function isOwnRequest({ headers, socket }: IncomingMessage, path: string): boolean {
  const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  const host = headers.host?.toLowerCase() ?? "";
  if (!hosts.includes(host) || (headers.origin ?? `http://${host}`) !== `http://${host}`) return false;
  const isFromElsewhere = /^(cross|same)-site$/.test(String(headers["sec-fetch-site"]));
  return !isFromElsewhere || (path === "/" && headers["sec-fetch-mode"] === "navigate");
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, body: string | Uint8Array, type = PLAIN_TEXT): void => {
    response
      .writeHead(status, { ...HEADERS, "Content-Type": type, "Content-Length": Buffer.byteLength(body) })
      .end(body);
  };
  const path = (request.url ?? "").replace(/\?.*/, "").replace(/^\/index\.html$/, "/");
  const content = site.get(path);
  if (!isOwnRequest(request, path)) return send(403, "This server answers only its own page");
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("Allow", "GET, HEAD");
    return send(405, "This server only gives out files");
  }
  if (content === undefined) return send(404, "Not found");
  try {
    send(200, await content(), TYPES[path === "/" ? ".html" : extname(path)] ?? "application/octet-stream");
  } catch (error) {
    send(500, error instanceof AutosarDataError ? error.reason : systemCause(error));
  }
}

/** Serves a site on the loopback address until the process ends, and returns its URL. */
export async function serve(site: Site, port: number): Promise<string> {
  const server = createServer((request, response) => answer(site, request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    throw new Failure(`Cannot listen on port ${port}: ${systemCause(error)}. Choose another --port`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
