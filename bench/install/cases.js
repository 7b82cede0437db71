import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { median, resources, timed } from "../common/measure.js";
import { environment, TOOLS } from "./tools.js";

const BARE_NODE = "node -e 0";
/** A run of a few milliseconds needs more samples for a steady median. */
const QUICK_RUN_FACTOR = 6;
const ATTEMPTS = 3;

/** `without` is what each run starts without; `limit` is the most that pkg may take, as a ratio to `peer`. */
export const CASES = {
  cold: {
    title: "no cache, no lockfile",
    without: ["modules", "cache", "lockfile"],
    peer: "pnpm",
    limit: 1.25,
  },
  lockfile: { title: "lockfile only", without: ["modules", "cache"], peer: "pnpm", limit: 0.8 },
  warm: { title: "cache and lockfile", without: ["modules"], peer: "pnpm", limit: 1 },
  nothing: { title: "nothing to do", without: [], peer: BARE_NODE, limit: 1.3 },
};

/** One tool's copy of the project. */
export class Project {
  #parts;
  #trash;

  constructor(tool, { workDir, manifest, registry }) {
    const dir = path.join(workDir, tool, "project");
    const home = path.join(workDir, tool, "home");
    this.name = tool;
    this.command = TOOLS[tool].command;
    this.options = { cwd: dir, env: environment(home, registry) };
    this.#parts = {
      modules: path.join(dir, "node_modules"),
      cache: home,
      lockfile: path.join(dir, TOOLS[tool].lockfile),
    };
    this.#trash = path.join(workDir, tool, "trash");
    for (const folder of [dir, home, this.#trash]) fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(dir, "package.json"), manifest);
    fs.writeFileSync(path.join(dir, ".npmrc"), `registry=${registry}\n`);
    const { dependencies, devDependencies } = JSON.parse(manifest);
    this.dependencies = Object.keys({ ...dependencies, ...devDependencies });
  }

  /**
   * Moves things aside rather than deleting them: ext4 passes over every inode that was freed in the last
   * few seconds when it looks for a new one, which would charge each run for the clearing up before it.
   */
  reset(parts) {
    for (const part of parts.map((name) => this.#parts[name]).filter(fs.existsSync)) {
      fs.renameSync(part, path.join(fs.mkdtempSync(path.join(this.#trash, "run-")), "old"));
    }
    fs.mkdirSync(this.#parts.cache, { recursive: true });
    // Nor should a run wait for the last one's writes to reach the disk.
    if (parts.length > 0) spawnSync("sync");
  }

  check() {
    const missing = this.dependencies.filter(
      (name) => !fs.existsSync(path.join(this.#parts.modules, name, "package.json")),
    );
    if (missing.length > 0) throw new Error(`${this.name} did not install ${missing.join(", ")}`);
  }
}

/** The tools take turns, so that a slow spell of the machine falls on all of them. */
export async function measureCase({ without, peer }, { projects, mirror, runs }) {
  const bareNode = { name: BARE_NODE, command: [process.execPath, "-e", "0"], options: { env: {} } };
  const subjects = peer === BARE_NODE ? [...projects, bareNode] : projects;
  const results = new Map();
  for (const subject of subjects) {
    subject.reset?.(without);
    results.set(subject.name, { ...(await resources(subject.command, subject.options)), samples: [] });
  }
  const rounds = without.length === 0 ? runs * QUICK_RUN_FACTOR : runs;
  for (let round = 0; round < rounds; round++) {
    for (const subject of subjects)
      results.get(subject.name).samples.push(await sample(subject, without, mirror));
  }
  return Object.fromEntries(
    [...results].map(([name, result]) => [name, { seconds: median(result.samples), ...result }]),
  );
}

/** The seconds of one run that was served from memory alone. */
async function sample(subject, without, mirror) {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    subject.reset?.(without);
    mirror.misses = [];
    const { seconds } = await timed(subject.command, subject.options);
    subject.check?.();
    if (mirror.misses.length === 0) return seconds;
  }
  throw new Error(`${subject.name} keeps asking for what the mirror lacks, such as ${mirror.misses[0]}`);
}
