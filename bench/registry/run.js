// `pkg registry serve` against Verdaccio and a bare node:http server, then against itself at ten times the size.
// Usage: node bench/registry/run.js [--rounds 3] [--seconds 2] [--packages 10000] [--only peers|scale] [--json]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { MISSED } from "../common/measure.js";
import { CONNECTIONS, sendRequests } from "./load.js";
import { casesFor, publishAll } from "./packages.js";
import { startBare, startPkg, startVerdaccio } from "./servers.js";

const BARE_TARGET = 0.4;
const MEMORY_TARGET_MEGABYTES = 300;
/** "No slower", to within what two runs of one server differ by. */
const SCALE_TARGET = 0.9;
const MAX_REQUESTS = 500_000;
const WARM_UP = { count: 20_000, seconds: 5 };

const { values: options } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "2" },
    packages: { type: "string", default: "10000" },
    only: { type: "string" },
    json: { type: "boolean", default: false },
  },
});
const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-bench-"));
process.on("exit", () => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));

async function measure(server, load) {
  const [before, start] = [await server.usage(), performance.now()];
  const count = await sendRequests(server.port, {
    count: MAX_REQUESTS,
    seconds: Number(options.seconds),
    ...load,
  });
  const perSecond = count / ((performance.now() - start) / 1000);
  return {
    perSecond,
    cpuMicroseconds: ((await server.usage()).cpuMicroseconds - before.cpuMicroseconds) / count,
  };
}

/** Medians by name. The servers take turns, so that a change in the machine's load falls on all of them. */
async function race(contenders) {
  const results = {};
  for (const [name, [server, load]] of Object.entries(contenders)) {
    const firstRead = await measure(server, { ...load, count: load.paths.length, seconds: 60 });
    await measure(server, { ...load, ...WARM_UP });
    results[name] = { firstRead, rounds: [] };
  }
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [name, [server, load]] of Object.entries(contenders)) {
      results[name].rounds.push(await measure(server, load));
    }
  }
  const summaries = Object.entries(results).map(([name, { firstRead, rounds }]) => {
    const median = rounds.sort((a, b) => a.perSecond - b.perSecond)[Math.floor(rounds.length / 2)];
    return [name, { ...median, firstReadPerSecond: firstRead.perSecond }];
  });
  return Object.fromEntries(summaries);
}

async function finish(servers) {
  const megabytes = {};
  for (const [name, server] of Object.entries(servers)) {
    megabytes[name] = (await server.usage()).peakMegabytes;
    await server.stop();
  }
  return megabytes;
}

async function comparePeers() {
  const shape = { packages: 50, versions: 10, tarballBytes: 20_000 };
  const cases = casesFor(shape);
  const pkg = await startPkg(path.join(dir, "pkg"));
  const verdaccio = await startVerdaccio(path.join(dir, "verdaccio"));
  for (const server of [pkg, verdaccio]) await publishAll(server, shape);
  const bare = await startBare(path.join(dir, "answers.json"), pkg, cases);
  const rows = [];
  for (const load of cases) {
    const results = await race({ pkg: [pkg, load], verdaccio: [verdaccio, load], bare: [bare, load] });
    const ratio = (peer) => results.pkg.perSecond / results[peer].perSecond;
    const ratios = [
      { label: "Verdaccio", value: ratio("verdaccio"), target: load.target },
      { label: "bare", value: ratio("bare"), target: BARE_TARGET },
    ];
    rows.push({ title: load.title, results, ratios });
  }
  const title = `${shape.packages} packages of ${shape.versions} versions, with tarballs of 20 kB`;
  return { title, rows, megabytes: await finish({ pkg, verdaccio, bare }), limited: ["pkg"] };
}

async function compareSizes() {
  const sizes = { small: Math.ceil(Number(options.packages) / 10), large: Number(options.packages) };
  const servers = {};
  for (const [name, packages] of Object.entries(sizes)) {
    servers[name] = await startPkg(path.join(dir, name));
    await publishAll(servers[name], { packages, versions: 1, tarballBytes: 2000 });
  }
  const [smallCases, largeCases] = [sizes.small, sizes.large].map((packages) => casesFor({ packages }));
  const rows = [];
  for (const [index, load] of largeCases.entries()) {
    const results = await race({ small: [servers.small, smallCases[index]], large: [servers.large, load] });
    const value = results.large.perSecond / results.small.perSecond;
    rows.push({ title: load.title, results, ratios: [{ label: "small", value, target: SCALE_TARGET }] });
  }
  const title = `pkg with ${sizes.small} packages (small) and ${sizes.large} (large), with tarballs of 2 kB`;
  return { title, rows, megabytes: await finish(servers), limited: ["small", "large"] };
}

function print({ title, rows, megabytes }) {
  console.log(`${title}; ${CONNECTIONS} connections`);
  for (const { title: heading, results, ratios } of rows) {
    const against = ratios.map(
      ({ label, value, target }) => `${value.toFixed(2)} × ${label} (target ${target})`,
    );
    console.log(`  ${heading}: ${against.join(", ")}`);
    for (const [name, { perSecond, cpuMicroseconds, firstReadPerSecond }] of Object.entries(results)) {
      const speed = `${perSecond.toFixed(0).padStart(6)} requests/s, ${cpuMicroseconds.toFixed(0).padStart(5)} µs of CPU each`;
      console.log(`    ${name.padEnd(10)}${speed}; first reads ${firstReadPerSecond.toFixed(0)}/s`);
    }
  }
  const peaks = Object.entries(megabytes).map(([name, size]) => `${name} ${size.toFixed(0)} MB`);
  console.log(`  peak memory: ${peaks.join(", ")} (target for pkg: under ${MEMORY_TARGET_MEGABYTES})\n`);
}

function meetsTargets({ rows, megabytes, limited }) {
  const isFast = rows.every(({ ratios }) => ratios.every(({ value, target }) => value >= target));
  return isFast && limited.every((name) => megabytes[name] < MEMORY_TARGET_MEGABYTES);
}

const reports = [];
for (const [name, compare] of Object.entries({ peers: comparePeers, scale: compareSizes })) {
  if (options.only !== undefined && options.only !== name) continue;
  reports.push(await compare());
  if (!options.json) print(reports.at(-1));
}
if (options.json) console.log(JSON.stringify(reports, null, 2));
process.exitCode = reports.every(meetsTargets) ? 0 : MISSED;
