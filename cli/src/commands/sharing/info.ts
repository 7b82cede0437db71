import { type JsonObject, listOf, objectOf, stringOf } from "@pkg/data";
import { columns, oneLine } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import {
  noMatchingVersion,
  parseTarget,
  publishedVersion,
  requireMetadata,
  selectVersion,
  sortedVersions,
} from "./published.ts";
import { REGISTRY_OPTION, withSession } from "./session.ts";

const VERSIONS_SHOWN = 10;

export const command = defineCommand({
  usage: "NAME[@VERSION|@RANGE|@TAG]",
  example: "pkg info @acme/money@^1",
  options: REGISTRY_OPTION,
  minArgs: 1,
  maxArgs: 1,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { name, selector } = parseTarget(invocation.args[0] ?? "");
      const packument = await requireMetadata(session, session.registryFor(name), name);
      const version = selectVersion(packument, selector) ?? "";
      const manifest = publishedVersion(packument, version);
      if (!manifest) throw noMatchingVersion(name, selector ?? "latest");
      const report = {
        ...manifest,
        published: packument.time?.[version],
        "dist-tags": packument["dist-tags"],
        versions: sortedVersions(packument.versions),
        yankedVersions: sortedVersions(packument.yanked),
        maintainers: packument.maintainers,
      };
      invocation.out.result(report, describe(`${name}@${version}`, report));
      return ExitCode.Ok;
    }),
});

function describe(
  title: string,
  report: JsonObject & Record<"versions" | "yankedVersions", string[]>,
): string {
  const pairs = (value: unknown): string[] =>
    Object.entries(objectOf(value)).map(([key, text]) => `${key} ${stringOf(text) ?? ""}`);
  const earlier = report.versions.length - VERSIONS_SHOWN;
  const recent = report.versions.slice(-VERSIONS_SHOWN).reverse();
  const facts: [string, readonly unknown[]][] = [
    ["deprecated", [report.deprecated]],
    ["yanked", [report.yanked === "" ? "no reason was given" : report.yanked]],
    ["warning", [objectOf(report.pkg).allowBreaking === true && "it was published with --allow-breaking"]],
    ["license", [report.license]],
    ["homepage", [report.homepage]],
    ["published", [stringOf(report.published)?.slice(0, 10)]],
    ["owners", listOf(report.maintainers).map((owner) => objectOf(owner).name)],
    ["tags", pairs(report["dist-tags"])],
    ["versions", earlier > 0 ? [...recent, `and ${earlier} earlier`] : recent],
    ["yanked versions", report.yankedVersions],
    ["dependencies", pairs(report.dependencies)],
    ["peers", pairs(report.peerDependencies)],
    ["integrity", [objectOf(report.dist).integrity]],
  ];
  const rows = facts
    .map(([label, values]) => [label, values.map(stringOf).filter(Boolean).join(", ")])
    .filter(([, text]) => text !== "");
  const heading = [title, stringOf(report.description) ?? ""].filter(Boolean).map(oneLine);
  return [...heading, "", columns(rows)].join("\n");
}
