// A stand-in for the parts of GitHub's REST API that the Action uses, as docs.github.com/rest describes them.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const TOKEN = 'token-for-tests';
const NOT_FOUND = [404, { message: 'Not Found' }];
const invalid = (message) => [422, { message }];

/** `writable` lists the token's write permissions. `interruptions` are `[pattern, answer]`, each given once. `login` makes it a person's token. */
export async function fakeGitHub({
  writable = ['contents', 'pull-requests'],
  comments = [],
  interruptions = [],
  login,
} = {}) {
  const state = { comments, refs: new Map(), objects: new Map(), calls: [] };
  const keep = (object) => {
    const sha = createHash('sha1').update(JSON.stringify(object)).digest('hex');
    state.objects.set(sha, object);
    return [201, { sha }];
  };
  const withBody = ({ body }, act) => (body.length > 65_536 ? invalid('Body is too long') : act());
  const routes = {
    'GET /user': () => (login ? [200, { login }] : [403, { message: 'Resource not accessible by integration' }]),
    'GET issues/7/comments': (_body, _match, url) => {
      const size = Math.min(100, Number(url.searchParams.get('per_page') ?? 30));
      const page = Number(url.searchParams.get('page') ?? 1);
      url.searchParams.set('page', page + 1);
      const link = page * size < comments.length ? { link: `<${url}>; rel="next"` } : {};
      return [200, comments.slice((page - 1) * size, page * size), link];
    },
    'POST issues/7/comments': (body) =>
      withBody(body, () => [201, comments[comments.push({ id: 9000, user: { type: 'Bot' }, ...body }) - 1]]),
    'PATCH issues/comments/(\\d+)': (body, id) =>
      withBody(body, () => [
        200,
        Object.assign(
          comments.find((one) => one.id === Number(id)),
          body,
        ),
      ]),
    'GET git/ref/(.+)': (_body, ref) =>
      state.refs.has(ref) ? [200, { object: { sha: state.refs.get(ref) } }] : NOT_FOUND,
    'GET git/commits/(.+)': (_body, sha) => {
      const { message, tree } = state.objects.get(sha);
      return [200, { sha, message, tree: { sha: tree } }];
    },
    'POST git/trees': ({ base_tree: base, tree }) =>
      keep({ ...state.objects.get(base), ...Object.fromEntries(tree.map(({ path, content }) => [path, content])) }),
    'POST git/commits': keep,
    'POST git/refs': ({ ref, sha }) => {
      if (!ref.startsWith('refs/heads/') || state.refs.has(ref.slice(5))) return invalid('Reference already exists');
      state.refs.set(ref.slice(5), sha);
      return [201, { ref }];
    },
    'PATCH git/refs/(.+)': ({ sha }, ref) => {
      if (!state.objects.get(sha).parents.includes(state.refs.get(ref))) return invalid('Update is not a fast forward');
      state.refs.set(ref, sha);
      return [200, { ref }];
    },
  };

  function answer({ method, headers }, url, body) {
    const call = `${method} ${url.pathname.replace('/repos/acme/site/', '')}`;
    state.calls.push(call);
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, { message: 'Bad credentials' }];
    const interruption = interruptions.findIndex(([pattern]) => pattern.test(call));
    if (interruption >= 0) return interruptions.splice(interruption, 1)[0][1];
    if (method !== 'GET' && !writable.includes(call.includes(' git/') ? 'contents' : 'pull-requests'))
      return [403, { message: 'Resource not accessible by integration' }, { 'x-ratelimit-remaining': '990' }];
    for (const [pattern, handle] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern}$`).exec(call);
      if (match) return handle(body && JSON.parse(body), match[1], url);
    }
    return NOT_FOUND;
  }

  const server = createServer(async (request, response) => {
    const [status, body, headers] = answer(request, new URL(request.url, state.url), await text(request));
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}` });
}
