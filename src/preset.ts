import dot from '../plugins/dot/index.ts';
import graph from '../plugins/graph/index.ts';
import mermaid from '../plugins/mermaid/index.ts';
import steps from '../plugins/steps/index.ts';
import workflow from '../plugins/workflow/index.ts';
import type { Language } from './core/language.ts';

export const BUILT_IN_LANGUAGES: readonly Language[] = [
  // One to a line, in the order of the docs.
  mermaid,
  dot,
  graph,
  workflow,
  steps,
];
