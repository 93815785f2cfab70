export const HASH_LENGTH = 32;

// Node's crypto is loaded on first use, as a site with no diagram hashes nothing.
export const hashOf = (content: string | Uint8Array): string =>
  process.getBuiltinModule('node:crypto').hash('sha256', content).slice(0, HASH_LENGTH);
