import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

/** No eval, no inline script and no other origin. */
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; img-src 'self'";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

/** Serves contents by their path, on loopback. */
export async function serve(contents: Record<string, string | Uint8Array>) {
  const server = createServer((request, response) => {
    const [path] = (request.url ?? "").split("?");
    const headers = { "Content-Security-Policy": POLICY, "Content-Type": TYPES[extname(path)] ?? "application/xml" };
    response.writeHead(path in contents ? 200 : 404, headers).end(contents[path]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close() };
}
