import fs from "node:fs";
import path from "node:path";
import { hasCoarseClock, isSettled, portableRelative, statIfPresent, writeFileAtomic } from "@pkg/files";
import { LOCKFILE_NAME } from "@pkg/lockfile";
import type { Manifest } from "@pkg/manifest";
import { distFiles, InputFiles } from "../keys/inputs.ts";
import type { PackageState } from "../keys/state.ts";
import { ancestors } from "../keys/tsconfig.ts";
import { digestOutputs } from "../outputs/disk.ts";
import { isCompile, type Task } from "../plan/task.ts";
import type { RunContext } from "../run/context.ts";
import { type FileStamp, type Seal, sealFile, stampOf } from "./check.ts";

/** Facts that files, the lockfile and the seal's key account for. */
const COVERED_FACT = /^(file|interface|installed|pkg|node):/;

type Stamped = [path: string, stamp: FileStamp | null];

/** Seals a build that only compiled, and that a repeat would have nothing to say about. Others go unsealed. */
export function sealBuild(context: RunContext, key: string): void {
  const { project, progress } = context;
  const { workspace, rootDir } = project;
  const results = progress.all;
  fs.rmSync(sealFile(rootDir), { force: true });
  const isPlain = results.every(
    ({ task, status, diagnostics }) =>
      isCompile(task) &&
      status !== "failed" &&
      diagnostics.length + task.env.length + task.inputs.length === 0,
  );
  const hasLinks = workspace.packages.some(({ dependencies }) =>
    dependencies.some(({ spec }) => /^(link|file):/.test(spec)),
  );
  if (!isPlain || hasLinks || workspace.warnings.length > 0 || project.definitions.hasTurboJson) return;

  const lockfile = context.state.of(workspace.root).stamp(LOCKFILE_NAME);
  if (!lockfile) return;
  const sources: [string, Stamped[]][] = [[rootDir, [[LOCKFILE_NAME, lockfile.stamp]]]];
  const outputs: [string, Stamped[]][] = [];
  for (const { task } of results) {
    const sealed = new TaskSeal(task, context);
    const [read, made] = [sealed.inputs(lockfile.digest), sealed.outputs()];
    if (!read || !made) return;
    sources.push([task.manifest.dir, read]);
    outputs.push([task.manifest.dir, made]);
  }
  const layout = stampLayout(workspace.packages, rootDir);
  if (!layout) return;
  // Sources go first, since an edit is what most often breaks a seal.
  const stamps = [...sources, [rootDir, layout] as const, ...outputs];
  const seal: Seal = { key, packages: results.map(({ task }) => task.packageName), stamps };
  writeFileAtomic(sealFile(rootDir), JSON.stringify(seal));
}

/** The manifests, which were read at the start, and the folders in which a new file would change their meaning. */
function stampLayout(members: readonly Manifest[], rootDir: string): Stamped[] | undefined {
  const manifests = members.flatMap(({ paths }) => paths);
  const folders = new Set(members.flatMap(({ dir }) => [path.join(dir, "src"), ...ancestors(dir, rootDir)]));
  const stamped: Stamped[] = [];
  for (const file of [...manifests, ...folders]) {
    const stats = statIfPresent(file);
    if (!folders.has(file) && !(stats && isSettled(stats, performance.timeOrigin))) return undefined;
    stamped.push([portableRelative(rootDir, file), stats ? stampOf(stats) : null]);
  }
  return stamped;
}

/** A file's stamp is taken from the state, which vouches for its content; a folder's, just before it is listed. */
class TaskSeal {
  readonly #task: Task;
  readonly #context: RunContext;
  readonly #state: PackageState;

  constructor(task: Task, context: RunContext) {
    this.#task = task;
    this.#context = context;
    this.#state = context.state.of(task.manifest);
  }

  inputs(lockfileDigest: string): Stamped[] | undefined {
    const { project, host } = this.#context;
    const record = this.#state.record(this.#task.name);
    const names = Object.keys(record?.facts ?? {});
    if (!record || !names.every((name) => COVERED_FACT.test(name))) return undefined;
    if (this.#state.lockfileDigest !== lockfileDigest) return undefined;
    const folders = new FolderStamps(this.#task.manifest.dir);
    const listed = new InputFiles(project, host.sourceExtensions, folders.add).ofTask(this.#task);
    if (!listed.every((file) => `file:${file}` in record.facts)) return undefined;
    const keyed = names.filter((name) => name.startsWith("file:")).map((name) => name.slice("file:".length));
    const files = this.#known([...keyed, ...Object.keys(record.outcome.alsoRead ?? {})]);
    const wasUsed = ({ path: file, digest }: KnownFile): boolean =>
      digest === (record.facts[`file:${file}`] ?? record.outcome.alsoRead?.[file]);
    return files?.every(wasUsed) ? folders.with(files) : undefined;
  }

  outputs(): Stamped[] | undefined {
    const folders = new FolderStamps(this.#task.manifest.dir);
    const files = this.#known(distFiles(this.#task.manifest, folders.add));
    const areIntact = files && digestOutputs(files) === this.#state.record(this.#task.name)?.outputsDigest;
    return areIntact ? folders.with(files) : undefined;
  }

  #known(names: readonly string[]): KnownFile[] | undefined {
    const files = names.flatMap((name) => {
      const known = this.#state.stamp(name);
      return known ? { path: name, ...known } : [];
    });
    return files.length === names.length ? files : undefined;
  }
}

interface KnownFile {
  readonly path: string;
  readonly digest: string;
  readonly stamp: FileStamp;
}

class FolderStamps {
  readonly #dir: string;
  readonly #stamped: Stamped[] = [];
  #areReliable = true;

  constructor(dir: string) {
    this.#dir = dir;
  }

  readonly add = (folder: string): void => {
    const stats = statIfPresent(`${this.#dir}/${folder}`);
    // pkg has just written some of these itself, so only a coarse clock rules one out.
    if (stats && hasCoarseClock(stats) && !isSettled(stats, Date.now())) this.#areReliable = false;
    this.#stamped.push([folder, stats ? stampOf(stats) : null]);
  };

  with(files: readonly KnownFile[]): Stamped[] | undefined {
    return this.#areReliable
      ? [...this.#stamped, ...files.map((file): Stamped => [file.path, file.stamp])]
      : undefined;
  }
}
