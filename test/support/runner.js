// What a GitHub runner gives a step: a checkout, an event, and files to answer in.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { TOKEN } from './github.js';
import { project } from './pages.js';
import { commit, git, repository } from './repository.js';

export const ACTION = parse(readFileSync('action.yml', 'utf8'));

/** A pull request on which `main` has moved on, checked out one commit deep: its trial merge, or its `head`. */
export function pullRequest(before, edits, { meanwhile = {}, ref = 'merge' } = {}) {
  const origin = repository(before);
  git(origin, 'checkout', '-b', 'head');
  const head = commit(origin, edits);
  git(origin, 'checkout', 'main');
  const base = commit(origin, meanwhile);
  git(origin, 'checkout', '-b', 'merge');
  git(origin, 'merge', '--no-ff', '--no-edit', 'head');
  const cwd = project();
  git(cwd, 'clone', '--depth=1', `--branch=${ref}`, pathToFileURL(origin).href, '.');
  return { cwd, event: { pull_request: { number: 7, base: { sha: base }, head: { sha: head } } } };
}

/** The environment of a step of action.yml, and a reader of what the step left. */
export function stepEnvironment(step, { event, eventName = 'pull_request', inputs = {}, api = '' }) {
  const temp = project({ 'event.json': JSON.stringify(event), output: '', summary: '' });
  const valueOf = (expression) => {
    const [, name] = /^\$\{\{ inputs\.([\w-]+) \}\}$/.exec(expression);
    return { token: TOKEN, ...inputs }[name] ?? ACTION.inputs[name].default ?? '';
  };
  const env = {
    ...process.env,
    ...Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, valueOf(value)])),
    GITHUB_API_URL: api,
    GITHUB_EVENT_NAME: eventName,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_REPOSITORY: 'acme/site',
    GITHUB_RUN_ID: '42',
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    RUNNER_TEMP: temp,
  };
  const read = (name) => readFileSync(join(temp, name), 'utf8');
  const outputs = () =>
    Object.fromEntries([...read('output').matchAll(/^(\w+)=(.*)$/gm)].map((match) => match.slice(1)));
  return { env, results: () => ({ temp, outputs: outputs(), summary: read('summary') }) };
}
