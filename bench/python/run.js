// A small call of @stdlib/python, sandboxed, against a bare JSON echo; then lists of floats, there and back.
// Usage: node bench/python/run.js [--rounds 9] [--calls 5000] [--python python3] [--json]
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { MISSED, median } from "../common/measure.js";
import { PKG_BIN, ROOT } from "../common/programs.js";

const TARGET_RATIO = 2;
/** Of the time for each float, in the longest list to the shortest. Quadratic time would make it 8. */
const TARGET_GROWTH = 2;
const SIZES = [125_000, 250_000, 500_000, 1_000_000];

const { values: options } = parseArgs({
  options: {
    rounds: { type: "string", default: "9" },
    calls: { type: "string", default: "5000" },
    python: { type: "string", default: "python3" },
    json: { type: "boolean", default: false },
  },
});

function measure(dir) {
  const example = fs.readFileSync(path.join(ROOT, "examples/scoring/pkg.toml"), "utf8");
  const manifest = example.replace("src/main.cor", "program.js");
  fs.writeFileSync(
    path.join(dir, "pkg.toml"),
    `${manifest}interpreter = ${JSON.stringify(options.python)}\n`,
  );
  fs.mkdirSync(path.join(dir, "python"));
  fs.writeFileSync(path.join(dir, "python/own.py"), "def echo(value):\n    return value\n");
  for (const name of ["program.js", "echo.py"]) {
    fs.copyFileSync(path.join(import.meta.dirname, name), path.join(dir, name));
  }
  const plan = { ...options, rounds: Number(options.rounds), calls: Number(options.calls), sizes: SIZES };
  const args = [PKG_BIN, "run", "program.js", JSON.stringify(plan)];
  const env = { ...process.env, PKG_HOME: path.join(dir, ".home") };
  return JSON.parse(execFileSync(process.execPath, args, { cwd: dir, env, encoding: "utf8" }));
}

function summarize({ small, lists }) {
  const sizes = lists.map(({ size, times }) => ({
    size,
    ms: median(times),
    nsEach: (median(times) * 1e6) / size,
  }));
  return {
    echoUs: median(small.map(({ echo }) => echo)) * 1000,
    bridgeUs: median(small.map(({ bridge }) => bridge)) * 1000,
    ratio: median(small.map(({ echo, bridge }) => bridge / echo)),
    sizes,
    growth: sizes.at(-1).nsEach / sizes[0].nsEach,
  };
}

function print({ echoUs, bridgeUs, ratio, sizes, growth }) {
  console.log(`bare JSON echo  ${echoUs.toFixed(1)} µs`);
  console.log(
    `sandboxed call  ${bridgeUs.toFixed(1)} µs, ${ratio.toFixed(2)}× (target: ${TARGET_RATIO}× or less)`,
  );
  for (const { size, ms, nsEach } of sizes) {
    console.log(`${String(size).padStart(7)} floats  ${ms.toFixed(1)} ms, ${nsEach.toFixed(0)} ns each`);
  }
  console.log(`growth for each float  ${growth.toFixed(2)}× (target: ${TARGET_GROWTH}× or less)`);
}

const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-bench-python-"));
try {
  const summary = summarize(measure(dir));
  if (options.json) console.log(JSON.stringify(summary, null, 2));
  else print(summary);
  if (summary.ratio > TARGET_RATIO || summary.growth > TARGET_GROWTH) process.exitCode = MISSED;
} finally {
  fs.rmSync(dir, { recursive: true, force: true });
}
