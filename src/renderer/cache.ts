import { DiskCache } from '../files/disk-cache.ts';
import { hashOf } from '../files/hash.ts';
import { installStamp } from '../files/build-info.ts';
import type { Settings } from '../api.ts';

/** Reads a value from the disk cache, or computes it once for all callers that ask meanwhile. */
export class Cache {
  readonly #disk: DiskCache | undefined;
  readonly #inFlight = new Map<string, Promise<string>>();

  constructor({ cache, cacheMegabytes }: Settings) {
    this.#disk = cache ? new DiskCache(cache, cacheMegabytes * 1e6) : undefined;
  }

  /** `inputs` is everything that shapes the value, as plain data. `make` gives the value as JSON. */
  async get<Value>(
    inputs: unknown,
    make: () => Promise<string>,
    shouldStore: (value: Value) => boolean = () => true,
    isValid: (value: Value) => boolean = () => true,
  ): Promise<{ value: Value; cached: boolean }> {
    const key = hashOf(installStamp() + JSON.stringify(inputs));
    const pending = this.#inFlight.get(key);
    if (pending) return { value: JSON.parse(await pending), cached: true };
    const known: Value | undefined = JSON.parse(this.#disk?.read(key) ?? 'null') ?? undefined;
    if (known && isValid(known)) return { value: known, cached: true };
    const work = make();
    this.#inFlight.set(key, work);
    try {
      const json = await work;
      const value: Value = JSON.parse(json);
      if (shouldStore(value)) this.#disk?.write(key, json);
      return { value, cached: false };
    } finally {
      this.#inFlight.delete(key);
    }
  }
}
