// The same Mermaid as its main entry, but in a few files and not some three hundred, which saves a sixth of a second.
import type * as Mermaid from 'mermaid';
// @ts-expect-error: this build has no types of its own.
import * as build from 'mermaid/dist/mermaid.esm.min.mjs';

export const { createMermaid, MermaidError } = build as typeof Mermaid;
