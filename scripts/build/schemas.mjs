// Writes a JSON Schema for each language that has a schema.ts, for editors.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod';

const dist = new URL('../../dist/', import.meta.url);
mkdirSync(new URL('schemas', dist), { recursive: true });
for (const language of readdirSync(new URL('plugins', dist))) {
  const module = new URL(`plugins/${language}/schema.js`, dist);
  if (!existsSync(module)) continue;
  const schema = toJSONSchema((await import(module)).schema, { io: 'input', target: 'draft-7' });
  writeFileSync(new URL(`schemas/${language}.json`, dist), `${JSON.stringify(schema, undefined, 2)}\n`);
}
