// Times `pkg build` beside turbo + pnpm + tsc and beside `tsc -b`, then alone on ten times the packages:
//   node bench/build/run.js [--packages N] [--runs N] [--tools pkg,tsc] [--no-scale] [--json]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { MACHINE, MISSED, median, timed } from "../common/measure.js";
import { installPeers } from "../common/programs.js";
import { CONTENDERS, Contender, PEERS, TOOLS_DIR } from "./contenders.js";
import { peakMegabytes } from "./memory.js";

const SCALE = 10;
const MAX_GROWTH = 12;
const MAX_MEGABYTES = 2000;

/** `built` is how many packages pkg has to say that it built. */
const CASES = [
  {
    title: "cold",
    peer: "turbo",
    limit: 0.25,
    built: (count) => count,
    prepare: (each) => each.removeEverything(),
  },
  {
    title: "body edit in the root package",
    peer: "turbo",
    limit: 0.05,
    built: () => 1,
    prepare: (each) => each.editBody(),
  },
  { title: "nothing to do", peer: "tsc", limit: 1, built: () => 0, prepare: () => {} },
  {
    title: "outputs deleted",
    peer: "tsc",
    limit: 0.5,
    built: () => 0,
    prepare: (each) => each.removeOutputs(),
  },
];

function readOptions() {
  const { values } = parseArgs({
    options: {
      packages: { type: "string", default: "100" },
      runs: { type: "string", default: "3" },
      tools: { type: "string", default: Object.keys(CONTENDERS).join() },
      "no-scale": { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  const tools = values.tools.split(",");
  const areCounts = [values.packages, values.runs].every((text) => /^[1-9]\d*$/.test(text));
  if (!areCounts || !tools.includes("pkg") || !tools.every((name) => name in CONTENDERS)) {
    console.error(
      "--packages and --runs take whole numbers, and --tools takes pkg with any of turbo and tsc",
    );
    process.exit(2);
  }
  return {
    count: Number(values.packages),
    runs: Number(values.runs),
    tools,
    scale: !values["no-scale"],
    json: values.json,
  };
}

/** The contenders take turns, so that a busy moment falls on all of them alike. */
async function measure({ title, prepare, built }, contenders, { runs, count }) {
  const samples = new Map(contenders.map(({ name }) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const contender of contenders) {
      prepare(contender);
      const { seconds, stderr } = await timed(contender.tool.build, contender.options);
      const reported = stderr.match(/^built /gm)?.length ?? 0;
      if (contender.name === "pkg" && reported !== built(count)) {
        throw new Error(`${title}: pkg built ${reported} packages, and should have built ${built(count)}`);
      }
      samples.get(contender.name).push(seconds);
    }
  }
  return Object.fromEntries([...samples].map(([name, values]) => [name, median(values)]));
}

const verdict = (value, limit) => `target ${limit}: ${value <= limit ? "met" : "MISSED"}`;

function describe({ title, peer, limit, seconds }) {
  const rows = Object.entries(seconds).map(([name, value]) => {
    const ratio = seconds.pkg / value;
    const notes = [
      name !== "pkg" && `pkg takes ${ratio.toFixed(3)} ×`,
      name === peer && verdict(ratio, limit),
    ];
    return `  ${name.padEnd(6)} ${value.toFixed(3).padStart(7)} s  ${notes.filter(Boolean).join(", ")}`.trimEnd();
  });
  return [title, ...rows].join("\n");
}

async function measureScale(cases, { count, runs }, workDir, say) {
  const options = { workDir, count: count * SCALE, runs };
  const contender = new Contender("pkg", options);
  say(`\npkg on ${options.count} packages`);
  const rows = [];
  for (const [index, each] of CASES.entries()) {
    const { pkg: seconds } = await measure(each, [contender], options);
    const growth = seconds / cases[index].seconds.pkg;
    rows.push({ title: each.title, seconds, growth });
    say(
      `  ${each.title}: ${seconds.toFixed(3)} s, ${growth.toFixed(1)} × as long, ${verdict(growth, MAX_GROWTH)}`,
    );
  }
  contender.removeEverything();
  const megabytes = await peakMegabytes(timed(contender.tool.build, contender.options));
  say(`  memory of all processes, cold: ${megabytes.toFixed(0)} MB, ${verdict(megabytes, MAX_MEGABYTES)}`);
  return { packages: options.count, cases: rows, megabytes };
}

async function benchmark(options, workDir) {
  const { count, runs, tools, json } = options;
  const say = json ? () => {} : console.log;
  say(`${MACHINE}; ${count} packages of 10 modules; medians of ${runs} runs`);
  const contenders = tools.map((name) => new Contender(name, { workDir, count }));
  const cases = [];
  for (const each of CASES) {
    const { title, peer, limit } = each;
    cases.push({ title, peer, limit, seconds: await measure(each, contenders, options) });
    say(`\n${describe(cases.at(-1))}`);
  }
  const scale = options.scale ? await measureScale(cases, options, workDir, say) : undefined;
  if (json) console.log(JSON.stringify({ machine: MACHINE, packages: count, cases, scale }, null, 2));
  const isSlow = cases.some(({ seconds, peer, limit }) => seconds.pkg / seconds[peer] > limit);
  const growsTooFast = scale?.cases.some(({ growth }) => growth > MAX_GROWTH);
  if (isSlow || growsTooFast || scale?.megabytes > MAX_MEGABYTES) process.exitCode = MISSED;
}

const options = readOptions();
if (options.tools.length > 1) installPeers(TOOLS_DIR, PEERS);
const workDir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pkg-bench-build-")));
try {
  await benchmark(options, workDir);
} finally {
  fs.rmSync(workDir, { recursive: true, force: true });
}
