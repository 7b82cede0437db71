// Joins the sandbox of the package that calls Python with that of the program. Both hold.
import fs from "node:fs";
import path from "node:path";
import type { Home, Settings } from "./home.ts";
import { Fault } from "./result.ts";

/** Absolute paths; no list means anywhere. */
interface Layer {
  readonly read: readonly string[] | undefined;
  readonly write: readonly string[] | undefined;
}

/** What bridge/start.py is given. */
export interface Policy {
  readonly modulesDir: string;
  readonly roots: readonly string[];
  readonly layers: readonly Layer[];
  readonly confinesWrites: boolean;
  readonly denyNetwork: boolean;
  readonly maxWallTimeSeconds: number | undefined;
  readonly maxMemoryMb: number | undefined;
}

/** Why the system cannot enforce each kind of rule that it cannot. */
export type Gaps = Readonly<Partial<Record<"read" | "write" | "network" | "memory", string>>>;

export function policyOf(caller: Home, program: Home): Policy {
  const own = layerOf(caller);
  const outer = layerOf(program);
  // A dependency may still read the data that it ships.
  const shipped = (own.read ?? []).filter((file) => isInside(caller.root, file));
  const layers =
    caller === program ? [own] : [own, { ...outer, read: outer.read && [...outer.read, ...shipped] }];
  const least = (key: "maxWallTimeSeconds" | "maxMemoryMb"): number | undefined => {
    const limits = [caller, program].flatMap(({ settings }) => settings[key] ?? []);
    return limits.length > 0 ? Math.min(...limits) : undefined;
  };
  return {
    modulesDir: caller.modulesDir,
    roots: [caller.root, program.root],
    layers,
    confinesWrites: layers.some(({ write }) => write !== undefined),
    denyNetwork: Boolean(caller.settings.denyNetwork || program.settings.denyNetwork),
    maxWallTimeSeconds: least("maxWallTimeSeconds"),
    maxMemoryMb: least("maxMemoryMb"),
  };
}

/** A rule can name only what exists. */
export function makeWritableFolders({ root, settings }: Home): void {
  for (const entry of settings.allowFsWrite ?? []) {
    try {
      if (!fs.existsSync(path.resolve(root, entry)))
        fs.mkdirSync(path.resolve(root, entry), { recursive: true });
    } catch {
      // Python's own write then fails, and names the file.
    }
  }
}

/** Refuses to go on where a demand is not met, or else gives a warning for each that is excused. */
export function checkGaps(gaps: Gaps, caller: Home, program: Home): string[] {
  return [...new Set([caller, program])].flatMap(({ name, settings }) =>
    demandsOf(settings).flatMap(([rule, key]) => {
      if (gaps[rule] === undefined) return [];
      const message = `this system cannot enforce \`${key}\` of ${name}: ${gaps[rule]}`;
      if (settings.bestEffort || program.settings.bestEffort) return [message];
      throw new Fault("sandbox", message);
    }),
  );
}

function demandsOf(settings: Settings): [rule: keyof Gaps, key: string][] {
  const demands: [keyof Gaps, string][] = [];
  if (settings.allowFsRead) demands.push(["read", "allow_fs_read"]);
  if (settings.allowFsRead || settings.allowFsWrite) demands.push(["write", "allow_fs_write"]);
  if (settings.denyNetwork) demands.push(["network", "deny_network"]);
  if (settings.maxMemoryMb) demands.push(["memory", "max_memory_mb"]);
  return demands;
}

/** Code that may read only some folders may write only those that are named too. */
function layerOf({ root, settings: { allowFsRead, allowFsWrite } }: Home): Layer {
  const resolve = (entry: string): string => path.resolve(root, entry);
  return { read: allowFsRead?.map(resolve), write: (allowFsWrite ?? (allowFsRead && []))?.map(resolve) };
}

function isInside(dir: string, file: string): boolean {
  if (!fs.existsSync(file)) return false;
  return (fs.realpathSync(file) + path.sep).startsWith(fs.realpathSync(dir) + path.sep);
}
