import { oneLine, sortedSet } from "@pkg/contracts/effects";
import { plural, printable } from "@pkg/diagnostics";
import type { ImportSummary, InstallScripts, PackageSummary, SummaryEdge } from "@pkg/installer/project";

type Summary = Omit<ImportSummary, "warnings">;
type Packages = ReadonlyMap<string | null, PackageSummary>;

interface Branch {
  readonly edge: SummaryEdge;
  /** What its line starts with, and what those of its children do. */
  readonly prefix: string;
  readonly indent: string;
  readonly isOfMember: boolean;
}

const VERDICTS = { allowed: "runs", denied: "denied", undecided: "skipped" } as const;

export function formatSummary(summary: Summary): string {
  const packages: Packages = new Map(summary.packages.map((each) => [each.id, each]));
  const opened = nearestEdges(summary, packages);
  const members = summary.members.filter(({ dependencies }) => dependencies.length > 0);
  const trees = members.map(({ name, dependencies }) => {
    const lines = [name === "." ? "(root)" : name];
    const pending = branches(dependencies, "", true);
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      const target = packages.get(branch.edge.target);
      const isOpened = opened.has(branch.edge);
      lines.push(branch.prefix + describeBranch(branch, target, isOpened));
      if (target && isOpened) pending.push(...branches(target.dependencies, branch.indent, false));
    }
    return lines.map(oneLine).join("\n");
  });
  return printable([...trees, totals(summary).join("\n")].join("\n\n"));
}

/** Each package is opened once, where it is nearest to a member. */
function nearestEdges({ members }: Summary, packages: Packages): Set<SummaryEdge> {
  const edges = members.flatMap(({ dependencies }) => dependencies);
  const nearest = new Map<string | null, SummaryEdge>();
  for (const edge of edges) {
    if (nearest.has(edge.target)) continue;
    nearest.set(edge.target, edge);
    edges.push(...(packages.get(edge.target)?.dependencies ?? []));
  }
  return new Set(nearest.values());
}

/** The last comes first, as a stack needs them. */
function branches(edges: readonly SummaryEdge[], indent: string, isOfMember: boolean): Branch[] {
  return edges.toReversed().map((edge, index) => ({
    edge,
    prefix: indent + (index === 0 ? "└─ " : "├─ "),
    indent: indent + (index === 0 ? "   " : "│  "),
    isOfMember,
  }));
}

function describeBranch(
  { edge, isOfMember }: Branch,
  target: PackageSummary | undefined,
  isOpened: boolean,
): string {
  const notes = [
    ...(edge.kind === "prod" ? [] : [edge.kind]),
    ...(target && target.name !== edge.name ? [`as ${edge.name}`] : []),
    ...(target?.forThisPlatform === false ? ["other platforms"] : []),
    ...(target && !isOpened && target.dependencies.length > 0 ? ["opened elsewhere"] : []),
  ];
  const label = target?.id ?? (edge.target === null ? edge.name : `${edge.name}@${edge.target}`);
  const facts = [...describeSymbols(edge, isOfMember), ...(target ? describePackage(target) : [])];
  return [notes.length > 0 ? `${label} (${notes.join(", ")})` : label, facts.join("; ")].join("  ").trimEnd();
}

function describeSymbols({ symbols, complete }: SummaryEdge, isOfMember: boolean): string[] {
  const listed = symbols.map((symbol) => (symbol === "*" ? "the whole module" : symbol)).join(", ");
  if (complete) return [`imports: ${listed || "nothing"}`];
  if (listed !== "") return [`imports: ${listed} and perhaps more`];
  // For JavaScript packages this is said once, under the tree.
  return isOfMember ? ["imports: not known"] : [];
}

function describePackage({ effects, denied, approvals, installScripts }: PackageSummary): string[] {
  const tools = approvals.map(({ name, label }) => `${name} (${label})`);
  return [
    `effects: ${effects.join(", ") || "none"}`,
    ...(denied.length > 0 ? [`refused by the policy: ${denied.join(", ")}`] : []),
    ...(tools.length > 0 ? [`needs approval: ${tools.join(", ")}`] : []),
    ...(installScripts ? [describeScripts(installScripts)] : []),
  ];
}

function describeScripts({ verdict, commands }: InstallScripts): string {
  return `install scripts: ${Object.keys(commands).join(", ") || "yes"} (${VERDICTS[verdict]})`;
}

function totals({ members, packages }: Summary): string[] {
  const all = packages.flatMap(({ effects }) => effects);
  const counts = sortedSet(all).map(
    (effect) => `${effect} (${all.filter((each) => each === effect).length})`,
  );
  const hasGaps = (dependents: Summary["members" | "packages"]): boolean =>
    dependents.some(({ dependencies }) => dependencies.some(({ complete }) => !complete));
  return [
    oneLine(`${plural(packages.length, "package")}; effects: ${counts.join(", ") || "none"}`),
    ...(hasGaps(packages)
      ? ["What a JavaScript package imports from its own dependencies is not known."]
      : []),
    ...(hasGaps(members)
      ? ["What a module of yours imports is known in full only once it compiles: run `pkg check`."]
      : []),
  ];
}
