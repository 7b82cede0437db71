import path from "node:path";
import { DiagnosticError, quote, type SourceFile } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import { formatSelector, type Manifest, type Patch } from "@pkg/manifest";
import type { PatchRule } from "@pkg/solver";
import { sha256 } from "../store/paths.ts";

const MAX_PATCH_BYTES = 16 * 1024 * 1024;

export interface PatchFile extends PatchRule {
  readonly source: SourceFile;
}

export function patchPath(root: Manifest, patch: Patch): string {
  return path.resolve(root.dir, patch.file.path);
}

export function readPatchFile(root: Manifest, patch: Patch): PatchFile {
  const file = patchPath(root, patch);
  const read = readTextFile(file, MAX_PATCH_BYTES);
  if (!read) {
    throw new DiagnosticError({
      code: "source-missing",
      message: `the patch for ${quote(formatSelector(patch.target))} is not there`,
      at: patch.file.at,
      cause: `${file} is not a file`,
      hint: "check the path, which starts at the workspace root; in a container, copy the patches in before installing",
    });
  }
  // git never ends a header with CR, so a checkout did that to every line. Otherwise a CR is part of the change.
  const text = /^[^\n]*\r\n/.test(read.text) ? read.text.replaceAll("\r\n", "\n") : read.text;
  return { ...patch, source: { path: read.path, text }, hash: `sha256:${sha256(text)}` };
}
