import type { RawManifest } from "@pkg/solver";
import type { PackageFacts } from "../archive/facts.ts";
import { type Placement, place } from "../layout/place.ts";
import type { FolderImport, TarballImport } from "../store/import.ts";

export interface Imported {
  readonly key: string;
  readonly manifest: RawManifest;
}

/** The work that blocks a thread, by name: what each task takes, and what it gives. */
export interface Tasks {
  readonly importTarball: [TarballImport, undefined];
  /** The same, for a caller that needs the manifest too. */
  readonly readTarball: [TarballImport, RawManifest];
  readonly importFolder: [FolderImport, Imported];
  /** Gives `undefined` where the store lacks the package, or its copy is damaged. */
  readonly place: [Placement, PackageFacts | undefined];
}

export type Task = {
  [Name in keyof Tasks]: { readonly name: Name; readonly input: Tasks[Name][0] };
}[keyof Tasks];

export async function runTask(task: Task): Promise<unknown> {
  if (task.name === "place") return place(task.input);
  // An install from a full store loads neither zlib nor tar.
  const { importFolder, importTarball } = await import("../store/import.ts");
  if (task.name === "importFolder") return importFolder(task.input);
  const manifest = await importTarball(task.input);
  return task.name === "readTarball" ? manifest : undefined;
}
