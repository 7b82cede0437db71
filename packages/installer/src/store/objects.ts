import path from "node:path";
import { listFolder } from "../folders.ts";

export interface ListedFile {
  /** The id or the key that its name spells. A temporary file's is one that nothing refers to. */
  readonly id: string;
  readonly file: string;
}

export function* listObjects(store: string): Generator<ListedFile> {
  const dir = path.join(store, "files");
  for (const prefix of listFolder(dir)) {
    for (const rest of listFolder(path.join(dir, prefix))) {
      yield { id: prefix + rest, file: path.join(dir, prefix, rest) };
    }
  }
}

export function listEntries(store: string): ListedFile[] {
  const dir = path.join(store, "packages");
  return listFolder(dir).map((name) => ({ id: path.basename(name, ".json"), file: path.join(dir, name) }));
}

export function isTemporary({ id }: ListedFile): boolean {
  return id.endsWith(".tmp");
}
