// A hello server against the same on bare node:http, then its memory over many requests.
import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { median } from "../common/measure.js";
import { sendRequests } from "./load.js";

const TARGET_RATIO = 0.75;
/** A leak of one small object for each request would be many times this. */
const TARGET_BYTES_PER_REQUEST = 2;
const WARM_UP_REQUESTS = 20_000;
const SOAK_SAMPLES = 5;

export const BARE_SERVER = [path.join(import.meta.dirname, "server.js"), "bare"];

export const SERVER_OPTIONS = {
  rounds: { type: "string", default: "5" },
  requests: { type: "string", default: "100000" },
  soak: { type: "string", default: "1000000" },
  json: { type: "boolean", default: false },
};

async function startServer([script, ...args]) {
  const child = fork(script, args, {
    execArgv: ["--expose-gc", "--require", path.join(import.meta.dirname, "probe.cjs")],
    stdio: ["ignore", "inherit", "pipe", "ipc"],
  });
  const [line] = await once(child.stderr, "data");
  const port = Number(/^listening on (\d+)/.exec(line)?.[1]);
  if (!port) throw new Error(`the server did not start; run \`npm run setup\` first\n${line}`);
  const ask = async (question) => {
    child.send(question);
    return (await once(child, "message"))[0];
  };
  await sendRequests(port, WARM_UP_REQUESTS);
  return { port, ask, stop: () => child.disconnect() };
}

async function measure({ port, ask }, count) {
  const [cpuBefore, start] = [await ask("cpu"), performance.now()];
  await sendRequests(port, count);
  const perSecond = count / ((performance.now() - start) / 1000);
  return { perSecond, cpuMicroseconds: ((await ask("cpu")) - cpuBefore) / count };
}

/** The servers take turns, so that a change in the machine's load falls on both. */
async function compare(servers, options) {
  const rounds = [];
  for (let round = 0; round < Number(options.rounds); round++) {
    const bare = await measure(servers.bare, Number(options.requests));
    rounds.push({ bare, ours: await measure(servers.ours, Number(options.requests)) });
  }
  const summary = (kind) => ({
    perSecond: median(rounds.map((round) => round[kind].perSecond)),
    cpuMicroseconds: median(rounds.map((round) => round[kind].cpuMicroseconds)),
  });
  const ratio = median(rounds.map(({ bare, ours }) => ours.perSecond / bare.perSecond));
  return { bare: summary("bare"), ours: summary("ours"), ratio };
}

async function soak({ port, ask }, options) {
  const step = Math.ceil(Number(options.soak) / SOAK_SAMPLES);
  const samples = [{ requests: 0, ...(await ask("memory")) }];
  for (let sample = 1; sample <= SOAK_SAMPLES; sample++) {
    await sendRequests(port, step);
    samples.push({ requests: sample * step, ...(await ask("memory")) });
  }
  return { samples, bytesPerRequest: (samples.at(-1).live - samples[0].live) / samples.at(-1).requests };
}

function report(servers, ratio, memory) {
  const mebibytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  for (const [kind, { perSecond, cpuMicroseconds }] of Object.entries(servers)) {
    console.log(
      `${kind.padEnd(7)} ${perSecond.toFixed(0)} requests/s, ${cpuMicroseconds.toFixed(1)} µs of CPU each`,
    );
  }
  console.log(`ratio   ${ratio.toFixed(2)} (target: at least ${TARGET_RATIO})\n`);
  for (const { requests, live, resident } of memory.samples) {
    console.log(
      `after ${String(requests).padStart(7)}: ${mebibytes(live)} live, ${mebibytes(resident)} resident`,
    );
  }
  console.log(
    `growth  ${memory.bytesPerRequest.toFixed(2)} bytes a request (target: under ${TARGET_BYTES_PER_REQUEST})`,
  );
}

/** Takes Node's arguments for two servers by name, the bare one first. */
export async function compareServers(commands, options) {
  const [bare, ours] = [await startServer(commands.bare), await startServer(Object.values(commands)[1])];
  const speed = await compare({ bare, ours }, options);
  const memory = await soak(ours, options);
  for (const server of [bare, ours]) server.stop();
  const named = { bare: speed.bare, [Object.keys(commands)[1]]: speed.ours };
  if (!options.json) report(named, speed.ratio, memory);
  const met = speed.ratio >= TARGET_RATIO && memory.bytesPerRequest < TARGET_BYTES_PER_REQUEST;
  return { speed: { ...named, ratio: speed.ratio }, memory, met };
}
