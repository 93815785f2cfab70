// The little of GitHub's REST API that the comment needs.
import { setTimeout as sleep } from 'node:timers/promises';
import { input } from './run.ts';

const ATTEMPTS = 4;
const MAX_WAIT_SECONDS = 180;
const PAGE_SIZE = 100;

export class ApiError extends Error {
  readonly status: number;
  /** Whether the token may not do this, as opposed to not now. */
  readonly isRefusal: boolean;

  constructor(status: number, message: string, isRateLimit: boolean) {
    super(`GitHub answered ${status}: ${message}`);
    this.status = status;
    this.isRefusal = !isRateLimit && [401, 403, 404].includes(status);
  }
}

/** The seconds to wait when an answer is a rate limit. */
function limitWait({ status, headers }: Response, message: string, attempt: number): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  if (headers.has('retry-after')) return Number(headers.get('retry-after')) || 0;
  if (headers.get('x-ratelimit-remaining') === '0')
    return Math.max(0, Number(headers.get('x-ratelimit-reset')) - Date.now() / 1000) + 1;
  return status === 429 || /rate limit/i.test(message) ? 60 * attempt : undefined;
}

async function send(method: string, path: string, body?: object): Promise<Response> {
  const { GITHUB_API_URL: api, GITHUB_REPOSITORY: repository } = process.env;
  const url = path.startsWith('/') ? api + path : `${api}/repos/${repository}/${path}`;
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(url, {
      method,
      headers: {
        accept: 'application/vnd.github+json',
        authorization: `Bearer ${input('token')}`,
        'content-type': 'application/json',
        'user-agent': 'inkfence',
        'x-github-api-version': '2022-11-28',
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(60_000),
    });
    if (response.ok) return response;
    const { message = response.statusText } = (await response.json().catch(() => ({}))) as { message?: string };
    const limited = limitWait(response, message, attempt);
    // A POST that met a server error may have gone through, and a second would make two comments.
    const wait = limited ?? (response.status >= 500 && method !== 'POST' ? attempt : Infinity);
    if (attempt === ATTEMPTS || wait > MAX_WAIT_SECONDS)
      throw new ApiError(response.status, message, limited !== undefined);
    await sleep(wait * 1000);
  }
}

/** `path` is from the repository's address, or with a leading `/` from the API's. */
export const request = async <Answer>(method: string, path: string, body?: object): Promise<Answer> =>
  (await send(method, path, body)).json() as Promise<Answer>;

export async function* everyItem<Item>(path: string): AsyncGenerator<Item> {
  for (let page = 1; ; page++) {
    const response = await send('GET', `${path}?per_page=${PAGE_SIZE}&page=${page}`);
    yield* (await response.json()) as Item[];
    if (!response.headers.get('link')?.includes('rel="next"')) return;
  }
}
