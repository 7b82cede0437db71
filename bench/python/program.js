// Run by run.js under `pkg run`, in a package whose manifest has the sandbox on. Prints its timings as JSON.
import { spawn } from "node:child_process";
import fs from "node:fs";
import * as py from "@stdlib/python";

const { rounds, calls, sizes, python } = JSON.parse(process.argv[2]);
const FEATURES = [0.5, 1.5, 2.5];

/** Blocking reads and writes on a child's pipe, as the bridge does them. */
function startEcho() {
  const child = spawn(python, ["echo.py"], { stdio: ["ignore", "inherit", "inherit", "pipe"] });
  const handle = child.stdio[3]._handle;
  handle.readStop();
  handle.setBlocking(true);
  const buffer = Buffer.alloc(65536);
  const call = () => {
    fs.writeSync(handle.fd, `${JSON.stringify(["echo", [FEATURES]])}\n`);
    return JSON.parse(buffer.toString("utf8", 0, fs.readSync(handle.fd, buffer)));
  };
  return { call, stop: () => child.kill() };
}

function millisecondsEach(count, action) {
  const start = performance.now();
  for (let index = 0; index < count; index++) action();
  return (performance.now() - start) / count;
}

const echo = startEcho();
const own = py.importUserModule("own");
const call = () => own.call("echo", [FEATURES]);
// The first round warms both up, and is left out.
const small = Array.from({ length: rounds + 1 }, () => ({
  echo: millisecondsEach(calls, echo.call),
  bridge: millisecondsEach(calls, call),
})).slice(1);
echo.stop();

const lists = sizes.map((size) => {
  const floats = Array.from({ length: size }, (_, index) => index + 0.25);
  const roundTrip = () => {
    if (own.call("echo", [floats]).at(-1) !== floats.at(-1)) throw new Error("the list came back changed");
  };
  return { size, times: Array.from({ length: rounds }, () => millisecondsEach(1, roundTrip)) };
});
console.log(JSON.stringify({ small, lists }));
