// A task's outputs in the package's folder: listing, collecting and writing them.
import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isInside, isMissing, temporaryName, writeFile } from "@pkg/files";
import { digest, digestEntries } from "../keys/digest.ts";
import { Globs } from "../keys/globs.ts";
import { distFiles } from "../keys/inputs.ts";
import type { PackageState } from "../keys/state.ts";
import { DIST, isCompile, type Task } from "../plan/task.ts";
import { MAX_ARTIFACT_BYTES, type OutputFile, outputFile } from "./artifact.ts";

export function digestOutputs(files: readonly Pick<OutputFile, "path" | "digest">[]): string {
  return digestEntries(Object.fromEntries(files.map((file) => [file.path, file.digest])));
}

export class TaskOutputs {
  readonly #task: Task;
  readonly #state: PackageState;
  readonly #dir: string;

  constructor(task: Task, state: PackageState) {
    this.#task = task;
    this.#state = state;
    this.#dir = task.manifest.dir;
  }

  /** Whether the outputs on the disk are those of the task's last success. */
  get areIntact(): boolean {
    const record = this.#state.record(this.#task.name);
    const found = this.#owned().map((file) => ({ path: file, digest: this.#digestOf(file) ?? "none" }));
    return digestOutputs(found) === record?.outputsDigest;
  }

  /** What a command left in its declared outputs, or `undefined` if that is too large to cache. */
  collect(): OutputFile[] | undefined {
    const names = new Globs(this.#task.outputs).list(this.#dir, "outputs").sort();
    const found = names.map((name) => ({ name, stats: fs.lstatSync(path.join(this.#dir, name)) }));
    if (found.reduce((total, { stats }) => total + stats.size, 0) > MAX_ARTIFACT_BYTES) return undefined;
    return found.map(({ name, stats }) => {
      const file = path.join(this.#dir, name);
      if (stats.isSymbolicLink()) return outputFile(name, "link", fs.readlinkSync(file, "buffer"));
      return outputFile(name, stats.mode & 0o100 ? "executable" : "file", fs.readFileSync(file));
    });
  }

  /** A result may come from another machine, so it may hold only what this task could have made. */
  accepts(files: readonly OutputFile[], rootDir: string): boolean {
    const globs = new Globs(isCompile(this.#task) ? [DIST] : this.#task.outputs);
    const links = files.filter(({ kind }) => kind === "link");
    if (isCompile(this.#task) && links.length > 0) return false;
    const linkPaths = new Set(links.map((link) => link.path));
    const folders = new Set(files.map((file) => path.posix.dirname(file.path)));
    return (
      files.every((file) => globs.matches(file.path)) &&
      [...folders].every((folder) => isInside(rootDir, path.join(this.#dir, folder))) &&
      ![...folders].some((folder) => withParents(folder).some((each) => linkPaths.has(each)))
    );
  }

  /** Writes only the files that differ, and removes those that are left from an earlier result. */
  write(files: readonly OutputFile[]): void {
    if (isCompile(this.#task)) this.refuseUnsafeDist();
    const wanted = new Set(files.map((file) => file.path));
    const owned = new Set(this.#owned());
    for (const stale of [...owned].filter((file) => !wanted.has(file))) this.#remove(stale);
    for (const folder of new Set(files.map((file) => path.posix.dirname(file.path)))) {
      fs.mkdirSync(path.join(this.#dir, folder), { recursive: true });
    }
    for (const file of files) {
      const isNew = isCompile(this.#task) && !owned.has(file.path);
      if (isNew || !this.#holds(file)) this.#put(file, isNew);
    }
  }

  /** pkg removes whatever it did not make in `dist/`, so that must not be where anything else lives. */
  refuseUnsafeDist(): void {
    const { manifest } = this.#task;
    const source = [...manifest.entries.values(), ...manifest.bin.values()].find((file) =>
      file.path.startsWith(`${DIST}/`),
    );
    if (source) {
      throw new DiagnosticError({
        code: "output-folder-unsafe",
        message: `${quote(source.path)} is inside ${DIST}/, which pkg writes`,
        at: source.at,
        hint: "name the source file, such as `src/index.ts`; or give the package a `build` script of its own",
      });
    }
    const dist = path.join(this.#dir, DIST);
    if (fs.lstatSync(dist, { throwIfNoEntry: false })?.isDirectory() === false) {
      const message = `${dist} is a file or a link, where pkg needs a folder of its own`;
      throw new DiagnosticError({ code: "output-folder-unsafe", message, hint: "move it out of the way" });
    }
  }

  /** A command's outputs may share a folder with other files, so it owns only those that it made. */
  #owned(): readonly string[] {
    if (isCompile(this.#task)) return distFiles(this.#task.manifest);
    const globs = new Globs(this.#task.outputs);
    return (this.#state.record(this.#task.name)?.outputs ?? []).filter((file) => globs.matches(file));
  }

  #digestOf(name: string): string | undefined {
    if (isCompile(this.#task)) return this.#state.digestOf(name);
    const file = path.join(this.#dir, name);
    return linkStats(file)?.isSymbolicLink()
      ? digest(fs.readlinkSync(file, "buffer"))
      : this.#state.digestOf(name);
  }

  #holds(file: OutputFile): boolean {
    if (this.#digestOf(file.path) !== file.digest) return false;
    if (file.kind !== "executable" || process.platform === "win32") return true;
    return (fs.statSync(path.join(this.#dir, file.path)).mode & 0o100) !== 0;
  }

  /** A file that a running program may be reading is replaced by a rename. */
  #put(file: OutputFile, isNew: boolean): void {
    const target = path.join(this.#dir, file.path);
    const written = isNew ? target : temporaryName(target);
    if (file.kind === "link") fs.symlinkSync(file.content, written);
    else writeFile(written, file.content, { mode: file.kind === "executable" ? 0o777 : 0o666 });
    if (!isNew) fs.renameSync(written, target);
    if (file.kind !== "link") this.#state.remember(file.path, file.digest, fs.statSync(target));
  }

  #remove(name: string): void {
    this.#state.forget(name);
    const stats = linkStats(path.join(this.#dir, name));
    if (!stats || stats.isDirectory()) return;
    fs.rmSync(path.join(this.#dir, name), { force: true });
    for (const folder of withParents(path.posix.dirname(name))) {
      const dir = path.join(this.#dir, folder);
      if (fs.readdirSync(dir).length > 0) return;
      fs.rmdirSync(dir);
    }
  }
}

/** `a/b`, then `a`. */
function withParents(folder: string): string[] {
  return folder === "." || folder.endsWith("..") ? [] : [folder, ...withParents(path.posix.dirname(folder))];
}

function linkStats(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}
