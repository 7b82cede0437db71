// Tya against JavaScript: whole programs, a cached start, and the hello server with its memory.
// Usage: node bench/tya/run.js [PROGRAMS_DIR] [--only programs|start|server] [--runs 15]
//          [--rounds 5] [--requests 100000] [--soak 1000000] [--json]
// Each NAME.tya of PROGRAMS_DIR is compared with programs/NAME.js, which must print the same.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { MISSED, median } from "../common/measure.js";
import { PKG_BIN, ROOT } from "../common/programs.js";
import { BARE_SERVER, compareServers, SERVER_OPTIONS } from "../http/compare.js";

const PROGRAM_TARGET = 2;
const START_TARGET = 1.5;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { ...SERVER_OPTIONS, only: { type: "string" }, runs: { type: "string", default: "15" } },
});
const programsDir = path.resolve(positionals[0] ?? path.join(ROOT, "..", "shared", "bench", "tya"));
const wanted = (part) => (options.only ?? part) === part;
const runTya = (file) => [PKG_BIN, "run", path.resolve(import.meta.dirname, file)];

function timed(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return { milliseconds: performance.now() - start, stdout };
}

/** Whole processes take turns, after one run that fills the cache. */
function compare({ name, tya, node, target, expected }) {
  const output = timed(tya).stdout;
  if (output !== (expected ?? timed(node).stdout))
    throw new Error(`${name} printed something else:\n${output}`);
  const runs = Array.from({ length: Number(options.runs) }, () => [timed(tya), timed(node)]);
  const [tyaMs, nodeMs] = [0, 1].map((side) => median(runs.map((run) => run[side].milliseconds)));
  const ratio = tyaMs / nodeMs;
  if (!options.json) {
    const times = `${tyaMs.toFixed(0)} ms against ${nodeMs.toFixed(0)} ms`;
    console.log(`${name.padEnd(7)} ${times}: ${ratio.toFixed(2)} × (target: at most ${target})`);
  }
  return { name, tyaMs, nodeMs, ratio, met: ratio <= target };
}

function comparePrograms() {
  const files = fs.existsSync(programsDir)
    ? fs.readdirSync(programsDir).filter((file) => file.endsWith(".tya"))
    : [];
  if (files.length === 0)
    throw new Error(`no Tya programs in ${programsDir}; give their folder as an argument`);
  return files.sort().map((file) => {
    const name = path.basename(file, ".tya");
    const node = [path.join(import.meta.dirname, "programs", `${name}.js`)];
    return compare({ name, tya: runTya(path.join(programsDir, file)), node, target: PROGRAM_TARGET });
  });
}

const home = fs.mkdtempSync(path.join(os.tmpdir(), "bench-tya-"));
process.env.PKG_HOME = home;
// Extra certificates slow every start of Node, which would flatter a ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;
process.on("exit", () => fs.rmSync(home, { recursive: true, force: true }));

const results = wanted("programs") ? comparePrograms() : [];
if (wanted("start")) {
  const commands = { tya: runTya("hello.tya"), node: ["-e", "0"] };
  results.push(compare({ name: "start", ...commands, target: START_TARGET, expected: "Hello, Tya\n" }));
}
if (wanted("server")) {
  const commands = { bare: BARE_SERVER, tya: runTya("server.tya") };
  results.push({ name: "server", ...(await compareServers(commands, options)) });
}
if (options.json) console.log(JSON.stringify(results, null, 2));
process.exitCode = results.length > 0 && results.every(({ met }) => met) ? 0 : MISSED;
