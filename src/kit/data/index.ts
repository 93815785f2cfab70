// `inkfence/data`: JSON and YAML with positions, for languages. Import it from `draw`, as it loads parsers.
export { pathText, readData, readDocuments, type Data, type Path, type Position } from './read.ts';
export { choice, label, validate } from './validate.ts';
export * as z from 'zod';
