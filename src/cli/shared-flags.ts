import { resolve } from 'node:path';
import type { Options } from '../api.ts';
import { UsageError } from '../errors/diagnostics.ts';
import type { Arguments, Flag } from './command.ts';

/** The flags of every command that draws. */
export const RENDERER_FLAGS: Record<string, Flag> = {
  cache: { value: 'DIR', help: 'Where to keep drawn diagrams (default: node_modules/.cache/inkfence)' },
  'no-cache': { help: 'Draw everything again, and keep nothing' },
  base: { value: '/path/', help: 'Put before links that start with /' },
  encoding: { value: 'NAME', help: 'The encoding of files that have no BOM (default: utf-8)' },
};

/** Holds only what was given, so that inkfence.config.json supplies the rest. */
export function rendererOptions(flags: Arguments['flags']): Options {
  if (flags.cache && flags['no-cache']) throw new UsageError('Give --cache or --no-cache, not both.');
  return {
    ...(flags.cache && { cache: resolve(flags.cache) }),
    ...(flags['no-cache'] && { cache: false }),
    ...(flags.base && { base: flags.base }),
    ...(flags.encoding && { encoding: flags.encoding }),
  };
}

export const ON_ERROR_FLAG: Record<string, Flag> = {
  'on-error': { value: 'fail|show', help: 'Fail on a broken diagram (default), or show its error in the page' },
};

export function onErrorOption({ 'on-error': onError }: Arguments['flags']): Options {
  if (onError === undefined) return {};
  if (onError === 'fail' || onError === 'show') return { onError };
  throw new UsageError(`--on-error is "fail" or "show", not "${onError}".`);
}
