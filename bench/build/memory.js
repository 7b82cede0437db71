import { execFile } from "node:child_process";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";

const SAMPLE_MS = 250;

async function megabytesOfDescendants() {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const tree = new Set([process.pid]);
  let kilobytes = 0;
  for (const parent of tree) {
    for (const [pid, , resident] of rows.filter((row) => row[1] === parent)) {
      tree.add(pid);
      kilobytes += resident;
    }
  }
  return (kilobytes * 1024) / 1e6;
}

/** The most memory that all the processes of some work held together: pkg, turbo and the compiler. */
export async function peakMegabytes(work) {
  let isDone = false;
  const done = work.finally(() => {
    isDone = true;
  });
  let peak = 0;
  while (!isDone) {
    peak = Math.max(peak, await megabytesOfDescendants());
    await Promise.race([done, delay(SAMPLE_MS)]);
  }
  await done;
  return peak;
}
