/**
 * What `require` gives for an adapter: the function itself, so that a CommonJS config can call it, with `default` for
 * compiled imports.
 */
export const forRequire = <Main extends object>(main: Main, named?: object): Main =>
  Object.assign(main, { default: main }, named);
