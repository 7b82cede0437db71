import path from "node:path";
import type { PackageFiles } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import { isClassName } from "../naming.ts";

export function stemOf(file: string): string {
  return path.basename(file, ".tya");
}

export function tyaFilesIn(dir: string, files: PackageFiles): string[] {
  const names = (files.list(dir) ?? []).filter((name) => name.endsWith(".tya") && !name.startsWith("."));
  return names.map((name) => path.join(dir, name));
}

export function declaresOwnClass(source: SourceFile): boolean {
  const stem = stemOf(source.path);
  return isClassName(stem) && new RegExp(`^((abstract|final) +)*class +${stem}\\b`, "m").test(source.text);
}

/** The files of a folder that declare the class they are named for. The first stands for them all. */
export function classFilesIn(dir: string, files: PackageFiles): SourceFile[] {
  return tyaFilesIn(dir, files)
    .filter((file) => isClassName(stemOf(file)))
    .flatMap((file) => files.readText(file) ?? [])
    .filter(declaresOwnClass);
}

export function isPart(file: string, files: PackageFiles): boolean {
  if (!isClassName(stemOf(file))) return false;
  return classFilesIn(path.dirname(file), files).findIndex((source) => source.path === file) > 0;
}
