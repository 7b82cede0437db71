// Times `pkg install` beside npm, pnpm and Bun:
//   node bench/install/run.js [PACKAGE_JSON] [--runs N] [--tools pkg,pnpm] [--cases warm,nothing] [--json]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { MACHINE, MISSED, timed } from "../common/measure.js";
import { installPeers, npm, ROOT } from "../common/programs.js";
import { CASES, measureCase, Project } from "./cases.js";
import { Mirror } from "./mirror.js";
import { PEERS, TOOLS, TOOLS_DIR } from "./tools.js";

const DEFAULT_MANIFEST = path.join(ROOT, "..", "shared", "bench", "install", "package.json");

function stop(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "5" },
      tools: { type: "string", default: Object.keys(TOOLS).join() },
      cases: { type: "string", default: Object.keys(CASES).join() },
      json: { type: "boolean" },
    },
  });
  const chosen = (option, known) => {
    const names = values[option].split(",");
    if (names.every((name) => name in known)) return names;
    return stop(`--${option} takes some of ${Object.keys(known).join()}`);
  };
  const file = positionals[0] ?? DEFAULT_MANIFEST;
  if (!fs.existsSync(file)) stop(`there is no ${file}: give the path of a package.json to install`);
  if (!/^[1-9]\d*$/.test(values.runs)) stop("--runs takes a whole number");
  return {
    manifest: fs.readFileSync(file, "utf8"),
    runs: Number(values.runs),
    tools: chosen("tools", TOOLS),
    cases: chosen("cases", CASES),
    json: values.json,
  };
}

function describe({ title, peer, limit, ratio, results }) {
  const rows = Object.entries(results).map(([name, { seconds, samples, megabytes, cpuSeconds }]) => {
    const range = `${Math.min(...samples).toFixed(3)} to ${Math.max(...samples).toFixed(3)}`;
    const used = megabytes ? `, ${cpuSeconds.toFixed(2)} s of CPU, ${megabytes.toFixed(0)} MB at peak` : "";
    return `  ${name.padEnd(10)} ${seconds.toFixed(3).padStart(7)} s (${range})${used}`;
  });
  const verdict = `${ratio?.toFixed(2)} × ${peer}, target ${limit}: ${ratio <= limit ? "met" : "MISSED"}`;
  return [ratio === undefined ? title : `${title}: ${verdict}`, ...rows].join("\n");
}

async function benchmark({ manifest, runs, tools, cases, json }, mirror, workDir) {
  const projects = tools.map((tool) => new Project(tool, { workDir, manifest, registry: mirror.url }));
  for (const project of projects) {
    console.error(`Filling the mirror with what ${project.name} asks for`);
    await timed(project.command, project.options);
  }
  if (!json) console.log(`${MACHINE}; medians of ${runs} or more runs`);
  const reports = [];
  for (const name of cases) {
    const { title, peer, limit } = CASES[name];
    const results = await measureCase(CASES[name], { projects, mirror, runs });
    const ratio = results.pkg && results[peer] && results.pkg.seconds / results[peer].seconds;
    reports.push({ title, peer, limit, ratio, results });
    if (!json) console.log(`\n${describe(reports.at(-1))}`);
  }
  if (json) console.log(JSON.stringify({ machine: MACHINE, cases: reports }, null, 2));
  if (reports.some(({ ratio, limit }) => ratio > limit)) process.exitCode = MISSED;
}

const options = readOptions();
installPeers(TOOLS_DIR, PEERS);
const upstream = npm(["config", "get", "registry"]);
const mirror = await new Mirror({ upstream, cacheDir: path.join(TOOLS_DIR, "mirror") }).start();
const workDir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-bench-install-"));
try {
  await benchmark(options, mirror, workDir);
} finally {
  mirror.stop();
  fs.rmSync(workDir, { recursive: true, force: true });
}
