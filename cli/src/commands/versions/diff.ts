import { firstFreeVersion, impactOf, isEnoughBump, leastBump, leastVersion } from "@pkg/contracts/changes";
import { findWorkspace, loadWorkspace } from "@pkg/manifest";
import semver from "semver";
import { defineCommand, ExitCode } from "../../command.ts";
import { comparePackages } from "../../releases/compare.ts";
import { describeDiff } from "../../releases/describe.ts";
import { type OpenSide, parseSide, type Side, SideOpener } from "../../releases/sides.ts";
import { withStage } from "../../releases/stage.ts";
import { oneLine } from "../sharing/columns.ts";
import { PACK_OPTIONS } from "../sharing/packing.ts";
import { REGISTRY_OPTION, withSession } from "../sharing/session.ts";

export const command = defineCommand({
  usage: "[OLD] [NEW]",
  example: "pkg diff zod@3.22.0 zod@3.23.0",
  options: { ...REGISTRY_OPTION, ...PACK_OPTIONS },
  maxArgs: 2,
  async run(invocation) {
    const { args, cwd, out } = invocation;
    const [old, current] = args.map((text) => parseSide(text, cwd));
    const oldSide: Side = old ?? { kind: "published" };
    const newSide: Side = current ?? { kind: "folder", path: loadWorkspace(cwd).current.dir };
    const workspace = findWorkspace(cwd);

    await withSession(
      invocation,
      (session) => {
        const context = { invocation, session, workspace };
        return withStage(context, async (stage) => {
          const [before, after] = await new SideOpener(context, stage).openBoth(oldSide, newSide);
          const diff = await comparePackages(before, after);
          const from = semver.valid(before.version) ?? "0.0.0";
          const taken = after.kind === "published" ? [] : (before.history?.taken ?? []);
          const to = semver.valid(after.version);
          const report = {
            old: summarize(before),
            new: summarize(after),
            ...diff,
            breaking: impactOf(diff) === "breaking",
            bump: leastBump(from, diff),
            version: firstFreeVersion(leastVersion(from, diff), taken),
            enough: to !== null && isEnoughBump(from, to, diff),
          };
          const isTooLow = to !== null && semver.gt(to, from) && !report.enough;
          const verdict = `Least bump: ${report.bump}, to ${report.version}${isTooLow ? `; ${to} is too low` : ""}`;
          const heading = oneLine(`${label(before)} → ${label(after)}`);
          const quiet = diff.changes.length === 0 ? ["No API changes were found."] : [];
          out.result(report, [heading, ...quiet, ...describeDiff(diff), verdict].join("\n\n"));
        });
      },
      workspace,
    );
    return ExitCode.Ok;
  },
});

function summarize({ name, version, kind }: OpenSide): object {
  return { name, version, source: kind };
}

function label({ name, version, kind }: OpenSide): string {
  return `${name}@${version}${kind === "published" ? "" : ` (${kind})`}`;
}
