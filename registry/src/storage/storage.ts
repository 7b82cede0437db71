import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";

/** Bytes by key. Keys are made by the server from hashes, never from a user's text. */
export interface Storage {
  /** Once this resolves the object survives a crash; before, it is whole or absent. */
  write(key: string, content: Uint8Array | Blob): Promise<void>;
  read(key: string): Promise<StoredObject | undefined>;
  remove(key: string): Promise<void>;
  /** Rejects when the storage cannot be reached. */
  check(): Promise<void>;
}

export interface StoredObject {
  readonly size: number;
  readonly stream: Readable;
}

export async function readWhole(storage: Storage, key: string): Promise<Buffer | undefined> {
  const object = await storage.read(key);
  return object && buffer(object.stream);
}
