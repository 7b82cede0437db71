import fs from "node:fs";
import path from "node:path";
import { REPO_ROOT } from "../support/sandbox.ts";

const UNITS = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, second: 1000, seconds: 1000, minutes: 60_000 };
const ROW = /^\| (.+?) \| ([\d,]+)(?: (\w+))? \|(?: (.*?) \|)?/;

/** The rows of docs/limits.md. `limit` is a count, or in bytes or milliseconds. */
export function statedLimits() {
  const lines = fs.readFileSync(path.join(REPO_ROOT, "docs/limits.md"), "utf8").split("\n");
  return lines
    .filter((line) => line.startsWith("| ") && !line.startsWith("| What |"))
    .map((line) => {
      const [, what, figure, unit, outcome = ""] = ROW.exec(line) ?? [];
      if (!what) throw new Error(`this row has no one figure: ${line}`);
      return {
        what,
        limit: Number(figure.replaceAll(",", "")) * (unit ? UNITS[unit] : 1),
        isTime: unit === "seconds" || unit === "minutes",
        codes: Array.from(outcome.matchAll(/`(\w[\w-]*)`/g), ([, code]) => code),
      };
    });
}
