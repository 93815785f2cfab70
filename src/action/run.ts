// What the runner tells an action, and how an action answers.
import { readFileSync } from 'node:fs';
import { UsageError } from '../errors/diagnostics.ts';
import { appendTo } from '../files/write.ts';
import { escapeData } from '../tools/project/formats.ts';

/** The parts of GitHub's event payloads that are read here. */
export interface Event {
  pull_request?: { number: number; base: { sha: string }; head: { sha: string } };
  merge_group?: { base_sha: string };
  before?: string;
}

export const readEvent = (): Event =>
  process.env.GITHUB_EVENT_PATH ? JSON.parse(readFileSync(process.env.GITHUB_EVENT_PATH, 'utf8')) : {};

export const input = (name: string): string =>
  process.env[`INPUT_${name.toUpperCase().replaceAll('-', '_')}`]?.trim() ?? '';

/** One value on each line. */
export const listInput = (name: string): string[] =>
  input(name)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function checkedInput(name: string, pattern: RegExp, takes: string): string | undefined {
  const value = input(name);
  if (value && !pattern.test(value)) throw new UsageError(`The input "${name}" takes ${takes}, not "${value}".`);
  return value || undefined;
}

export const flagInput = (name: string): boolean =>
  checkedInput(name, /^(true|false)$/i, 'true or false')?.toLowerCase() === 'true';

export function say(level: 'notice' | 'error', message: string): void {
  console.log(`::${level} title=inkfence::${escapeData(message)}`);
}

function append(variable: string, text: string): void {
  const path = process.env[variable];
  if (path) appendTo(path, `${text}\n`);
}

export function setOutputs(outputs: Record<string, number | string>): void {
  for (const [name, value] of Object.entries(outputs)) append('GITHUB_OUTPUT', `${name}=${value}`);
}

export const writeSummary = (markdown: string): void => append('GITHUB_STEP_SUMMARY', markdown);

export const repositoryUrl = (): string => `${process.env.GITHUB_SERVER_URL}/${process.env.GITHUB_REPOSITORY}`;
