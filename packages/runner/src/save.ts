import fs from "node:fs";
import path from "node:path";
import { type CompiledProgram, type PackageScope, RUNTIME_FOLDER, STDLIB_FOLDER } from "@pkg/compiler";
import {
  errorCode,
  isDirectory,
  statIfPresent,
  writableStateDir,
  writeFileAtomic,
  writeFileIfChanged,
} from "@pkg/files";
import type { InputLog } from "./inputs.ts";
import { folderName, PROGRAM_FILE, type ProgramKey, type SavedProgram } from "./saved-program.ts";

const KEEP_UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

export interface ProgramFolder {
  readonly dir: string;
  readonly scope: PackageScope;
  readonly runtimeDir: string;
  readonly stdlibDir: string;
}

/** Inside its package, where Node finds the dependencies; with none that can be written, under `elsewhere`. */
export function programDir(key: ProgramKey, scope: PackageScope | undefined, elsewhere: string): string {
  const stateDir = scope?.manifest && writableStateDir(scope.dir);
  const parent = stateDir ? path.join(stateDir, "run") : elsewhere;
  const dir = path.join(parent, folderName(key));
  if (!isDirectory(dir)) removeOldPrograms(parent);
  return dir;
}

function removeOldPrograms(parent: string): void {
  for (const name of isDirectory(parent) ? fs.readdirSync(parent) : []) {
    const stats = statIfPresent(path.join(parent, name, PROGRAM_FILE));
    if (stats && Date.now() - Math.max(stats.atimeMs, stats.mtimeMs) > KEEP_UNUSED_MS) {
      fs.rmSync(path.join(parent, name), { recursive: true, force: true });
    }
  }
}

export function writeProgramFiles(program: CompiledProgram, folder: ProgramFolder): void {
  const { dir, scope } = folder;
  for (const [name, content] of program.files) writeFileIfChanged(path.join(dir, name), content);
  link(folder.runtimeDir, path.join(dir, RUNTIME_FOLDER));
  link(folder.stdlibDir, path.join(dir, STDLIB_FOLDER));
  if (scope.manifest && !dir.startsWith(scope.dir + path.sep)) {
    link(path.join(scope.dir, "node_modules"), path.join(dir, "node_modules"));
  }
}

function link(target: string, place: string): void {
  if (fs.lstatSync(place, { throwIfNoEntry: false })) {
    if (path.resolve(fs.readlinkSync(place)) === target) return;
    fs.rmSync(place, { force: true });
  }
  fs.mkdirSync(path.dirname(place), { recursive: true });
  try {
    fs.symlinkSync(target, place, "junction");
  } catch (error) {
    // Another run of the same program got there first.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

export interface SaveOptions extends ProgramFolder {
  readonly key: ProgramKey;
  /** The module that is started. */
  readonly source: string;
  readonly log: InputLog;
  readonly needsMembers: boolean;
}

/** Writes the program, and last the record by which a later run skips compiling it. */
export function saveProgram(program: CompiledProgram, options: SaveOptions): SavedProgram {
  const { key, source, dir, log, needsMembers } = options;
  const main = program.modules.find((module) => module.source === source);
  if (main?.launcher === undefined) throw new Error(`${source} was not compiled to be started`);
  // As it stands where it can: computed imports and `require.main` then mean what they mean to Node.
  const inPlace = program.modules.every((module) => module.runsInPlace);
  if (!inPlace) {
    writeProgramFiles(program, options);
    for (const { output } of program.modules) log.note(path.join(dir, output));
  }
  const saved: SavedProgram = {
    key,
    source,
    module: inPlace ? source : path.join(dir, main.output),
    launcher: inPlace ? source : path.join(dir, main.launcher),
    isScript: main.isScript,
    needsMembers,
    inputs: log.inputs,
  };
  writeFileAtomic(path.join(dir, PROGRAM_FILE), JSON.stringify(saved));
  return saved;
}
