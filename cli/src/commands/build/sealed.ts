import { checkSeal } from "@pkg/builder/seal";
import { plural } from "@pkg/diagnostics";
import { findUpToDate } from "@pkg/installer/up-to-date";
import type { Invocation } from "../../command.ts";
import { buildId } from "../../shipped.ts";
import { stampKey } from "../dependencies/options.ts";

/** What a seal holds for, or `undefined` for a build with options, which is never sealed. */
export function sealKey({ options, cwd, env }: Invocation): string | undefined {
  const isPlain = Object.keys(options).every((name) => name === "json") && !env.TURBO_API;
  return isPlain ? `${buildId()} ${process.version} ${cwd}` : undefined;
}

/** Reports on a build that has nothing to do, and says whether this is one. */
export function reportIfSealed({ cwd, out }: Invocation, key: string): boolean {
  const startedAt = performance.now();
  const installed = findUpToDate(cwd, stampKey());
  const names = installed && checkSeal(installed.root, key);
  if (!names) return false;
  const seconds = ((performance.now() - startedAt) / 1000).toFixed(2);
  out.status(`${plural(names.length, "package")}: ${names.length} cached (${seconds} s)`);
  out.result({ packages: names.map((name) => ({ name, status: "cached", reason: "up to date" })) }, "");
  return true;
}
