import type { ImportRequest } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type { StandardModule } from "../library.ts";
import type { Embed, Import, Name } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";

export interface LinkedImport {
  readonly source: SourceFile;
  readonly statement: Import;
  readonly binding: Name;
  /** net/http has both, since it is a layer over a package. */
  readonly standard?: StandardModule;
  readonly request?: ImportRequest;
}

/** One file's bytes, or those of a pattern's files by their paths. */
export type Embedded = Uint8Array | ReadonlyMap<string, Uint8Array>;

/** What is compiled as one module. */
export interface Unit {
  /** The class files of a folder are one unit, under the first of them. Any other is a `part`. */
  readonly kind: "script" | "module" | "classes" | "part";
  readonly files: readonly [ParsedFile, ...ParsedFile[]];
  readonly imports: readonly LinkedImport[];
  /** The class files of the same folder, where this unit needs them. */
  readonly siblings: ImportRequest | undefined;
  readonly embedded: ReadonlyMap<Embed, Embedded>;
}
