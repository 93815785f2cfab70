import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import { dirname, extname, join } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { isPage } from '../project/files.ts';
import { escapeMarkup } from '../../svg/serialize.ts';
import { contentOf, type Content } from './content.ts';
import type { Project } from './project.ts';
import { fileList, shellHtml, STATUS_PATH, urlOf } from './shell.ts';
import { Views } from './watch.ts';

interface Reply {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: string | Readable;
}

/** Beside pages and diagrams, only these are served: other files may hold secrets. */
const MEDIA: Record<string, string> = {
  '.avif': 'image/avif',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.mp4': 'video/mp4',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webm': 'video/webm',
  '.webp': 'image/webp',
};
/** Where hosts keep the files that they serve from the top. */
const MEDIA_FOLDERS = ['', 'public/', 'static/'];
const HEADERS = {
  'content-type': 'text/plain; charset=utf-8',
  'cache-control': 'no-store',
  'content-security-policy': 'sandbox',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};
/** Any other name that leads here is another site's, pointed at this machine to read from it. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const problem = (title: string, text: string): Content => ({
  title,
  body: `<h1>${title}</h1><pre class="finding">${escapeMarkup(text)}</pre>`,
  files: [],
});

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** The files that a link may mean: pages link to one another by `.html`, or with no ending. */
function pageNames(name: string): string[] {
  const stem = name.replace(/(\.html|\/)$/, '');
  return [name, ...['.md', '.mdx', '.markdown', '/index.md', '/index.mdx', '/README.md'].map((end) => stem + end)];
}

export function previewServer(project: Project): Server {
  const views = new Views();

  async function page(
    request: IncomingMessage,
    name: string,
    status: number,
    make: (theme: string) => Promise<Content>,
  ): Promise<Reply> {
    const started = Date.now();
    const theme = decoded(/(?:^|; )inkfence-theme=([^;]*)/.exec(request.headers.cookie ?? '')?.[1] ?? '') ?? '';
    const content = await make(theme).catch((error: Error) => problem('This cannot be shown', error.message));
    const own = status === 200 && name ? [join(project.root, name)] : [];
    const view = views.add([...own, project.configFile, ...content.files], started);
    const nonce = randomUUID();
    const policy = `script-src 'nonce-${nonce}'; object-src 'none'; base-uri 'none'`;
    return {
      status,
      headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy },
      body: shellHtml(content, { name, view, theme, themes: project.themes(), nonce }),
    };
  }

  async function index(): Promise<Content> {
    const names = await project.list();
    const folders = new Set([project.root, ...names.map((name) => dirname(join(project.root, name)))]);
    return { title: 'inkfence preview', body: fileList(names), files: [...folders] };
  }

  async function answer(request: IncomingMessage): Promise<Reply> {
    if (!OWN_HOST.test(request.headers.host ?? ''))
      return { status: 403, body: 'Open this as 127.0.0.1 or localhost.' };
    if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 405, headers: { allow: 'GET, HEAD' } };
    const address = decoded(request.url!.split('?')[0]!);
    if (address === undefined || address.includes('\0')) return { status: 400, body: 'This is no address.' };
    if (address.startsWith(STATUS_PATH))
      return { status: views.isCurrent(address.slice(STATUS_PATH.length)) ? 204 : 200 };
    if (address === '/') {
      const names = await project.list().catch(() => []);
      if (names.length === 1) return { status: 302, headers: { location: urlOf(names[0]!) } };
    }
    if (address === '/' || address === '/.files') return page(request, '', 200, index);

    const asked = address.replace(/^\/+/, '');
    for (const name of pageNames(asked)) {
      const path = project.file(name);
      if (!path || !(isPage(path) || (await project.isDiagram(path)))) continue;
      if (name !== asked) return { status: 302, headers: { location: urlOf(name) } };
      return page(request, name, 200, async (theme) => contentOf(path, project.renderer(theme)));
    }
    const type = MEDIA[extname(asked).toLowerCase()];
    const media = type && MEDIA_FOLDERS.map((folder) => project.file(folder + asked)).find(Boolean);
    if (media) return { status: 200, headers: { 'content-type': type }, body: createReadStream(media) };

    const missing = problem('Not found', `The project has no page, diagram or picture "${asked}".`);
    // A page that is being saved may be gone for a moment.
    const files = asked.includes('..') ? [] : [join(project.root, asked)];
    return page(request, asked, 404, async () => ({ ...missing, files }));
  }

  return createServer(async (request, response) => {
    const { status, headers, body } = await answer(request).catch((error: Error): Reply => ({
      status: 500,
      body: error.message,
    }));
    response.writeHead(status, { ...HEADERS, ...headers });
    // A failure ends the response, and a browser often leaves in the middle of a video.
    if (typeof body === 'object') pipeline(body, response, () => undefined);
    else response.end(body);
  });
}
