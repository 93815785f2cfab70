// Builds the one script that readers may get. It is written into pages, so it must be one line.
import { build } from 'esbuild';

await build({
  entryPoints: ['src/client/main.ts'],
  outfile: 'dist/client.js',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2020',
  supported: { 'template-literal': false },
});
