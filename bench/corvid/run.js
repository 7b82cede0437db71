// Measures how fast Corvid compiles, and how fast its output runs against the same programs in JavaScript.
// After `npm run setup`: node bench/corvid/run.js [--only compile|run] [--json]
import assert from "node:assert";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { MISSED, median } from "../common/measure.js";
import { ROOT } from "../common/programs.js";
import * as handwritten from "./programs/kernels.js";
import { makeSource } from "./source.js";

const PROGRAMS = [
  { files: 1, linesEach: 1_000 },
  { files: 1, linesEach: 10_000 },
  { files: 100, linesEach: 1_000 },
  { files: 1, linesEach: 100_000 },
];
const TARGET_LINES_PER_SECOND = 100_000;
const TARGET_RATIO = 2;
const WARM_UPS = 15;
const ROUNDS = 7;

const runtime = pathToFileURL(path.join(ROOT, "cli/dist/runtime/corvid.js")).href;
const { values: flags } = parseArgs({ options: { only: { type: "string" }, json: { type: "boolean" } } });

async function loadCompiler(dir) {
  const { build } = await import(
    pathToFileURL(createRequire(path.join(ROOT, "cli/")).resolve("rolldown")).href
  );
  const file = path.join(dir, "compile.cjs");
  const input = path.join(import.meta.dirname, "compile.js");
  const resolve = { mainFields: ["module", "main"] };
  await build({
    input,
    platform: "node",
    resolve,
    transform: { target: "node20" },
    output: { file, format: "cjs", codeSplitting: false },
  });
  return createRequire(import.meta.url)(file).compile;
}

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function measureCompiling(compile) {
  for (let round = 0; round < WARM_UPS; round++) compile(makeSource(10_000).text, runtime);
  return PROGRAMS.map(({ files, linesEach }) => {
    const source = makeSource(linesEach);
    const lines = files * source.lines;
    const compileAll = () => Array.from({ length: files }, () => compile(source.text, runtime));
    const ms = median(Array.from({ length: ROUNDS }, () => milliseconds(compileAll)));
    return { files, lines, ms: Math.round(ms), linesPerSecond: Math.round((lines / ms) * 1000) };
  });
}

async function measureRunning(compile, dir) {
  const file = path.join(dir, "kernels.mjs");
  fs.writeFileSync(
    file,
    compile(fs.readFileSync(path.join(import.meta.dirname, "programs/kernels.cor"), "utf8"), runtime).code,
  );
  const compiled = await import(pathToFileURL(file).href);
  return Object.entries(handwritten).map(([program, twin]) => {
    assert.strictEqual(compiled[program](), twin(), program);
    // In turns, so that a busy moment of the machine falls on both.
    const rounds = Array.from({ length: ROUNDS }, () => [compiled[program], twin].map(milliseconds));
    const [corvid, javascript] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    return {
      program,
      corvidMs: Math.round(corvid),
      javascriptMs: Math.round(javascript),
      ratio: Number((corvid / javascript).toFixed(2)),
    };
  });
}

const dir = fs.mkdtempSync(path.join(os.tmpdir(), "corvid-bench-"));
try {
  const compile = await loadCompiler(dir);
  const results = {};
  if (flags.only !== "compile") results.running = await measureRunning(compile, dir);
  if (flags.only !== "run") results.compiling = measureCompiling(compile);
  if (flags.json) console.log(JSON.stringify(results, null, 2));
  else for (const rows of Object.values(results)) console.table(rows);
  const compilesSlowly = results.compiling?.some((row) => row.linesPerSecond < TARGET_LINES_PER_SECOND);
  if (compilesSlowly || results.running?.some((row) => row.ratio > TARGET_RATIO)) process.exitCode = MISSED;
} finally {
  fs.rmSync(dir, { recursive: true });
}
