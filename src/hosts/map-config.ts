/** Changes a host's config, which may be an object, a promise of one, or a function that makes either. */
export function mapConfig<Config extends object, Ready>(config: Config, change: (ready: Ready) => Ready): Config {
  if (config instanceof Promise) return config.then(change) as Config;
  if (typeof config !== 'function') return change(config as unknown as Ready) as unknown as Config;
  const make = config as (...input: unknown[]) => Ready | Promise<Ready>;
  return (async (...input: unknown[]) => change(await make(...input))) as Config;
}
