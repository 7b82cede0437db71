import { LRUCache } from "lru-cache";

/** What an entry costs besides its content: its key, its slot and its objects. */
const ENTRY_OVERHEAD = 400;

/**
 * Keeps the most recently used values up to a size in bytes, and loads each once however many ask.
 * A load that is under way when its key is dropped is not kept, since it may have read the old state.
 */
export class MemoryCache<Value extends object> {
  readonly #values: LRUCache<string, Value>;
  readonly #loading = new Map<string, Promise<Value | undefined>>();

  constructor(maxBytes: number, sizeOf: (value: Value) => number) {
    this.#values = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (value: Value): number => sizeOf(value) + ENTRY_OVERHEAD,
    });
  }

  get<Loaded extends Value | undefined>(
    key: string,
    load: () => Promise<Loaded>,
  ): Value | Promise<Value | Loaded> {
    // Every load of one key gives the same type.
    const loading = this.#loading as Map<string, Promise<Loaded>>;
    return this.#values.get(key) ?? loading.get(key) ?? this.#load(key, load());
  }

  delete(key: string): void {
    this.#values.delete(key);
    this.#loading.delete(key);
  }

  clear(): void {
    this.#values.clear();
    this.#loading.clear();
  }

  async #load<Loaded extends Value | undefined>(key: string, loading: Promise<Loaded>): Promise<Loaded> {
    this.#loading.set(key, loading);
    try {
      const value = await loading;
      if (value && this.#loading.get(key) === loading) this.#values.set(key, value);
      return value;
    } finally {
      if (this.#loading.get(key) === loading) this.#loading.delete(key);
    }
  }
}
