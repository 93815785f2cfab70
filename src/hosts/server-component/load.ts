// What `inkfence/remark` and `inkfence/rehype` are in a bundle of server components. The package starts processes and
// reads its own files, so it must not be bundled: Node loads it, in a way that no bundler follows.

export function loadUnbundled<Plugin>(name: 'remark' | 'rehype'): Plugin {
  const { createRequire } = process.getBuiltinModule('node:module');
  const manifest = createRequire(`${process.cwd()}/`).resolve('inkfence/package.json');
  return createRequire(manifest)(`./dist/src/hosts/${name}.js`) as Plugin;
}
