import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, resolve } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.gif': 'image/gif',
  '.png': 'image/png',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.txt': 'text/plain',
};

const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();

/** Serves a built site on loopback, under `base` (such as `/docs/`) and nowhere else. */
export async function serve(folder, base = '/') {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    if (pathname === '/favicon.ico') return response.writeHead(204).end();
    const path = join(folder, decodeURIComponent(pathname.slice(base.length)));
    const file =
      `${pathname}/`.startsWith(base) && [path, `${resolve(path)}.html`, join(path, 'index.html')].find(isFile);
    if (!file) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const close = () => new Promise((done) => server.close(done).closeAllConnections());
  return { url: `http://127.0.0.1:${port}${base}`, port, close };
}

export async function freePort() {
  const { port, close } = await serve('');
  await close();
  return port;
}
