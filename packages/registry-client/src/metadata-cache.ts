import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { writeFileAtomic } from "@pkg/files";

/** A registry's answer as it was sent, still compressed, with what is needed to ask whether it changed. */
export interface StoredAnswer {
  readonly etag: string | undefined;
  readonly encoding: string | undefined;
  readonly body: Buffer;
}

export function metadataCacheDir(home: string): string {
  return path.join(home, "cache", "metadata-v1");
}

/**
 * One file for each URL and form: a line of JSON, then the body.
 * An entry is used only when the server says that it is current, or under `--offline`.
 */
export class MetadataCache {
  readonly #dir: string;

  constructor(home: string) {
    this.#dir = metadataCacheDir(home);
  }

  read(url: URL, full: boolean): StoredAnswer | undefined {
    const file = this.#file(url, full);
    if (!fs.existsSync(file)) return undefined;
    try {
      const bytes = fs.readFileSync(file);
      const lineEnd = bytes.indexOf("\n");
      const { etag, encoding, size } = JSON.parse(bytes.toString("utf8", 0, lineEnd));
      const body = bytes.subarray(lineEnd + 1);
      return body.length === size ? { etag, encoding, body } : undefined;
    } catch {
      return undefined;
    }
  }

  write(url: URL, full: boolean, { body, ...fields }: StoredAnswer): void {
    const line = Buffer.from(`${JSON.stringify({ ...fields, size: body.length })}\n`);
    try {
      writeFileAtomic(this.#file(url, full), Buffer.concat([line, body]));
    } catch {
      // A cache that cannot be written costs only time.
    }
  }

  #file(url: URL, full: boolean): string {
    const key = createHash("sha256").update(`${url.origin}${url.pathname}`).digest("hex").slice(0, 32);
    return path.join(this.#dir, full ? `${key}-full` : key);
  }
}
