import { Pax } from "tar/pax";
import { BLOCK, decodeHeader } from "./header.ts";
import { invalidTarball, MAX_ENTRIES, tooLarge } from "./limits.ts";

const MAX_EXTENDED_HEADER_BYTES = 2 ** 20;

const KINDS: Readonly<Record<string, TarEntry["kind"]>> = {
  File: "file",
  OldFile: "file",
  ContiguousFile: "file",
  Link: "hardlink",
  SymbolicLink: "symlink",
};

export interface TarEntry {
  readonly kind: "file" | "hardlink" | "symlink" | "other";
  /** As the archive spells it. */
  readonly path: string;
  readonly linkTarget: string;
  readonly mode: number;
  /** A view of the archive, not a copy. */
  readonly content: Buffer;
}

/** Walks an archive in memory, which avoids making a stream for every file. */
export function readEntries(tar: Buffer, subject: string): TarEntry[] {
  const entries: TarEntry[] = [];
  let extended: Pax | undefined;
  let afterNullBlock = false;
  for (let offset = 0; offset + BLOCK <= tar.length; ) {
    const header = decodeHeader(tar, offset, extended);
    if (!header) throw invalidTarball(subject, "it is not a tar archive, or one of its headers is damaged");
    offset += BLOCK;
    if (header.nullBlock && afterNullBlock) break;
    afterNullBlock = header.nullBlock;
    if (header.nullBlock) continue;

    const size = header.size ?? 0;
    if (offset + size > tar.length) throw invalidTarball(subject, "it ends in the middle of a file");
    const content = tar.subarray(offset, offset + size);
    offset += Math.ceil(size / BLOCK) * BLOCK;

    if (/ExtendedHeader|LongPath|LongLinkpath/.test(header.type)) {
      if (size > MAX_EXTENDED_HEADER_BYTES) throw invalidTarball(subject, "one of its headers is too long");
      extended = extend(extended, header.type, content.toString());
      continue;
    }
    entries.push({
      kind: KINDS[header.type] ?? "other",
      path: extended?.path ?? header.path ?? "",
      linkTarget: extended?.linkpath ?? header.linkpath ?? "",
      mode: header.mode ?? 0,
      content,
    });
    extended = undefined;
    if (entries.length > MAX_ENTRIES) throw tooLarge(subject, `it has more than ${MAX_ENTRIES} entries`);
  }
  return entries;
}

/** Gathers what the headers before an entry say about it. */
function extend(extended: Pax | undefined, type: string, text: string): Pax | undefined {
  if (type === "GlobalExtendedHeader") return extended;
  if (type.endsWith("ExtendedHeader")) return Pax.parse(text, extended, false);
  const field = type.endsWith("LongPath") ? "path" : "linkpath";
  return new Pax({ ...extended, [field]: text.replace(/\0.*/s, "") });
}
