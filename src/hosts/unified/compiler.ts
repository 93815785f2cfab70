// What a host's processor will make of the tree.
import type { Processor } from 'unified';

/** Whether this is MDX's processor, which turns .md files into JSX too. */
export function compilesToJsx(processor: Processor | void): boolean {
  return processor?.attachers?.some(([plugin]) => /recma/i.test(plugin.name)) ?? false;
}

interface MdxSettings {
  jsx?: boolean;
  jsxImportSource?: string;
  jsxRuntime?: string;
  outputFormat?: string;
}

/** False too where the runtime is chosen after compiling, as with `evaluate` or `jsx: true`. */
export function compilesToReact(processor: Processor | void): boolean {
  const document = processor?.attachers?.find(([plugin]) => plugin.name === 'recmaDocument');
  if (!document) return false;
  const { jsx, jsxImportSource, jsxRuntime, outputFormat } = (document[1] ?? {}) as MdxSettings;
  if (jsxImportSource) return jsxImportSource === 'react';
  return !jsx && jsxRuntime !== 'classic' && outputFormat !== 'function-body';
}
