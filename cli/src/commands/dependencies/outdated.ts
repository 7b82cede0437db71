import { findOutdated, type Outdated } from "@pkg/installer/project";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { PROJECT_OPTIONS } from "./options.ts";
import { projectOptions } from "./project.ts";

export const command = defineCommand({
  usage: "[NAME...]",
  example: "pkg outdated --json",
  options: { prod: { help: "Leave out dev-dependencies", short: "P" }, ...PROJECT_OPTIONS },
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const { args: names, options, out } = invocation;
    const { outdated, warnings } = await findOutdated({
      ...projectOptions(invocation),
      names,
      prod: options.prod,
    });
    out.report(warnings);
    out.result({ outdated }, outdated.length === 0 ? "Everything is up to date" : formatTable(outdated));
    return ExitCode.Ok;
  },
});

function formatTable(outdated: readonly Outdated[]): string {
  const hasMembers = outdated.some(({ importer }) => importer !== ".");
  const rows = [
    ["Package", "Current", "Wanted", "Latest", hasMembers ? "In" : ""],
    ...outdated.map(({ name, kind, current, wanted, latest, importer }) => [
      kind === "prod" ? name : `${name} (${kind})`,
      current,
      wanted,
      latest,
      hasMembers ? importer : "",
    ]),
  ];
  return columns(rows);
}
