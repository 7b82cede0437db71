import path from "node:path";
import { Project } from "@pkg/builder";
import {
  graphAsDot,
  graphAsMermaid,
  graphAsPage,
  graphAsText,
  type WorkspaceGraph,
  workspaceGraph,
} from "@pkg/builder/graph";
import { quote } from "@pkg/diagnostics";
import { writeFileAtomic } from "@pkg/files";
import { loadWorkspace } from "@pkg/manifest";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { SELECTION_OPTIONS } from "./options.ts";
import { selectedPackages } from "./selection.ts";

const FORMATS = new Map<string, (graph: WorkspaceGraph) => string>([
  ["text", graphAsText],
  ["mermaid", graphAsMermaid],
  ["dot", graphAsDot],
  ["html", graphAsPage],
  ["json", ({ packages, cycle }) => JSON.stringify({ packages, cycle }, null, 2)],
]);
const BY_EXTENSION: Readonly<Record<string, string>> = {
  ".mmd": "mermaid",
  ".mermaid": "mermaid",
  ".dot": "dot",
  ".gv": "dot",
  ".html": "html",
  ".json": "json",
};

export const command = defineCommand({
  usage: "",
  example: "pkg graph --out graph.html",
  options: {
    format: {
      help: "text (the default), mermaid, dot, html or json",
      value: "FORMAT",
      choices: [...FORMATS.keys()],
    },
    out: { help: "Write to this file, in the format that its extension names", value: "FILE", short: "o" },
    ...SELECTION_OPTIONS,
  },
  async run(invocation) {
    const { options, cwd, out } = invocation;
    const format = out.json
      ? "json"
      : (options.format ?? BY_EXTENSION[path.extname(options.out ?? "")] ?? "text");
    const draw = FORMATS.get(format);
    if (!draw)
      throw usageError(`there is no format ${quote(format)}`, `use one of ${[...FORMATS.keys()].join(", ")}`);

    const workspace = loadWorkspace(cwd);
    out.report(workspace.warnings);
    const project = new Project(workspace);
    const { root, packages } = workspace;
    const rootIsPackage =
      packages.length === 1 || root.entries.size > 0 || project.dependenciesOf(root).length > 0;
    const selected = await selectedPackages(
      project,
      invocation,
      rootIsPackage ? packages : packages.slice(1),
    );
    const graph = workspaceGraph(project, selected);
    if (options.out === undefined) {
      out.print(draw(graph));
    } else {
      writeFileAtomic(path.resolve(cwd, options.out), `${draw(graph)}\n`);
      out.status(`Wrote ${options.out}`);
    }
    // The drawing comes first, since it is what helps to find the way out of a cycle.
    const cycle = graph.cycle && project.findCycle(selected);
    if (cycle) out.report([cycle]);
    return cycle ? ExitCode.Failed : ExitCode.Ok;
  },
});
