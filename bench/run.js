// Runs every benchmark in turn, or those that are named: npm run bench [-- install build]
import { spawnSync } from "node:child_process";
import path from "node:path";
import { MACHINE, MISSED } from "./common/measure.js";

const BENCHMARKS = ["install", "build", "registry", "corvid", "tya", "http", "python"];
const VERDICTS = new Map([
  [0, "met its targets"],
  [MISSED, "MISSED a target"],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
if (!names.every((name) => BENCHMARKS.includes(name))) {
  console.error(`the benchmarks are ${BENCHMARKS.join(", ")}`);
  process.exit(2);
}

console.log(MACHINE);
const statuses = names.map((name) => {
  console.log(`\n== ${name}`);
  const script = path.join(import.meta.dirname, name, "run.js");
  return spawnSync(process.execPath, [script], { stdio: "inherit" }).status;
});

console.log("");
for (const [i, name] of names.entries())
  console.log(`${name.padEnd(9)} ${VERDICTS.get(statuses[i]) ?? "FAILED"}`);
process.exitCode = statuses.every((status) => VERDICTS.has(status)) ? 0 : 1;
