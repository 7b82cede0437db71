// Hooks and scripts run a plain `pkg install` all the time, mostly with nothing to do. Loading the table
// of commands, the argument parser and Node's streams would take longer than finding that out.
import fs from "node:fs";
import { findUpToDate } from "@pkg/installer/up-to-date";
import { stampKey, upToDateText } from "../commands/dependencies/options.ts";

/** False leaves the install to the command itself, which also explains whatever went wrong here. */
export function reportIfUpToDate(): boolean {
  try {
    const found = findUpToDate(process.cwd(), stampKey());
    if (found) fs.writeSync(1, `${upToDateText(found.packages)}\n`);
    return found !== undefined;
  } catch {
    return false;
  }
}
