import { spawn, spawnSync } from "node:child_process";
import os from "node:os";

export const MACHINE = `${os.availableParallelism()} × ${os.cpus()[0]?.model}, ${process.platform}, Node ${process.version}`;

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

/** Runs a command that has to succeed. Gives its wall time in seconds, and what it wrote to standard error. */
export function timed([program, ...args], options) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
    let stderr = "";
    child.stderr.setEncoding("utf8").on("data", (text) => {
      stderr += text;
    });
    child.on("error", reject).on("close", (code) => {
      if (code === 0) resolve({ seconds: (performance.now() - start) / 1000, stderr });
      else reject(new Error(`${program} ${args.join(" ")} exited with code ${code}:\n${stderr}`));
    });
  });
}

/** Peak memory and processor time, where GNU time is there to measure them. */
export async function resources(command, options) {
  const { stderr } = await timed(hasGnuTime ? [GNU_TIME, "-f", "\\n%M %U %S", ...command] : command, options);
  if (!hasGnuTime) return {};
  const [kilobytes, user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { megabytes: (kilobytes * 1024) / 1e6, cpuSeconds: user + system };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The exit code of a benchmark that ran to its end and missed a target. Node gives 1 to one that failed. */
export const MISSED = 3;
