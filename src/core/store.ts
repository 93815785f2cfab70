import { DiskCache, hashOf } from '../node/cache.ts';
import { ownBuild } from '../node/versions.ts';

/** Makes each thing once: from the disk if it is there, and for all who ask while it is being made. */
export class Store {
  readonly #cache: DiskCache<unknown> | undefined;
  readonly #inFlight = new Map<string, Promise<unknown>>();
  #build: string | undefined;

  constructor(folder: string | false) {
    this.#cache = folder ? new DiskCache(folder) : undefined;
  }

  /** `inputs` is everything that shapes the value, as plain data. */
  async get<Value>(
    inputs: unknown,
    make: () => Promise<Value>,
    isWorthKeeping: (value: Value) => boolean = () => true,
    isStillTrue: (value: Value) => boolean = () => true,
  ): Promise<{ value: Value; cached: boolean }> {
    this.#build ??= JSON.stringify(ownBuild());
    const key = hashOf(this.#build + JSON.stringify(inputs));
    const pending = this.#inFlight.get(key);
    if (pending) return { value: (await pending) as Value, cached: true };
    const known = this.#cache?.read(key) as Value | undefined;
    if (known && isStillTrue(known)) return { value: known, cached: true };
    const work = make();
    this.#inFlight.set(key, work);
    try {
      const value = await work;
      if (isWorthKeeping(value)) this.#cache?.write(key, value);
      return { value, cached: false };
    } finally {
      this.#inFlight.delete(key);
    }
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.#inFlight.values());
  }
}
