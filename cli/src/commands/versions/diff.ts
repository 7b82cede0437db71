import {
  type ApiDiff,
  type Bump,
  firstFreeVersion,
  impactOf,
  isEnoughBump,
  leastBump,
  leastVersion,
} from "@pkg/contracts/changes";
import { findWorkspace } from "@pkg/manifest";
import semver from "semver";
import { oneLine } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { comparePackages } from "../../releases/compare.ts";
import { describeDiff } from "../../releases/describe.ts";
import { type OpenSide, parseSides, SideOpener } from "../../releases/sides.ts";
import { withStage } from "../../releases/stage.ts";
import { PACK_OPTIONS } from "../sharing/packing.ts";
import { REGISTRY_OPTION, type Session, withSession } from "../sharing/session.ts";

interface SideSummary {
  readonly name: string;
  readonly version: string;
  readonly source: OpenSide["kind"];
}

interface Report extends ApiDiff {
  readonly old: SideSummary;
  readonly new: SideSummary;
  readonly breaking: boolean;
  readonly bump: Bump;
  /** The lowest that the new side may have. */
  readonly version: string;
  readonly enough: boolean;
}

export const command = defineCommand({
  usage: "[OLD] [NEW]",
  example: "pkg diff zod@3.22.0 zod@3.23.0",
  options: { ...REGISTRY_OPTION, ...PACK_OPTIONS },
  maxArgs: 2,
  async run(invocation) {
    const { args, cwd, out } = invocation;
    const workspace = findWorkspace(cwd);
    const sides = parseSides(args, { cwd, workspace });

    function compare(session: Session): Promise<Report> {
      const context = { invocation, session, workspace };
      return withStage(context, async (stage) => {
        const [before, after] = await new SideOpener(context, stage).openBoth(...sides);
        return reportOf(before, after, await comparePackages(before, after));
      });
    }

    const report = await withSession(invocation, compare, workspace);
    out.result(report, describe(report));
    return ExitCode.Ok;
  },
});

function reportOf(before: OpenSide, after: OpenSide, diff: ApiDiff): Report {
  const summarize = ({ name, version, kind }: OpenSide): SideSummary => ({ name, version, source: kind });
  const taken = after.kind === "published" ? [] : (before.history?.taken ?? []);
  return {
    old: summarize(before),
    new: summarize(after),
    ...diff,
    breaking: impactOf(diff) === "breaking",
    bump: leastBump(before.version, diff),
    version: firstFreeVersion(leastVersion(before.version, diff), taken),
    enough: isEnoughBump(before.version, after.version, diff),
  };
}

function describe(report: Report): string {
  const label = ({ name, version, source }: SideSummary): string =>
    `${name}@${version}${source === "published" ? "" : ` (${source})`}`;
  const isTooLow = !report.enough && semver.gt(report.new.version, report.old.version);
  return [
    oneLine(`${label(report.old)} → ${label(report.new)}`),
    ...(report.changes.length === 0 ? ["No API changes were found."] : []),
    ...describeDiff(report),
    `Least bump: ${report.bump}, to ${report.version}${isTooLow ? `; ${report.new.version} is too low` : ""}`,
  ].join("\n\n");
}
