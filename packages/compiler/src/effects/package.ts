// A package's effect report, and what its interface tells importers of it.
import path from "node:path";
import { type DeclaredFile, type Manifest, UNKNOWN_EFFECT } from "@pkg/manifest";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import { START_EXPORT } from "../front-end.ts";
import type { GraphModule, ModuleGraph } from "../graph/module.ts";
import type { InferredEffects } from "../interface/model.ts";
import { type View, viewOf } from "../interface/visibility.ts";
import { exportsByBinding, symbolFinder, toInferred } from "./dependency.ts";
import {
  addSources,
  follow,
  type Holding,
  namespaceOf,
  type Sources,
  sortedAsText,
  sourcesOf,
  union,
} from "./holding.ts";
import { PackageModules } from "./modules.ts";
import type { ApprovalNeed, EffectReport, EffectTrigger, EffectUse } from "./report.ts";
import { mayBeShadowed } from "./shadowing.ts";

export const NO_EFFECTS: EffectReport = { uses: [], approvals: [], imports: {} };

export interface PackageEffects {
  readonly report: EffectReport;
  /** By subpath, for the entries that are not TypeScript or JavaScript. */
  readonly inferred: ReadonlyMap<string, InferredEffects>;
}

export function inferPackageEffects(
  { manifest, graph, outputs }: { manifest: Manifest; graph: ModuleGraph; outputs: ModuleOutputs },
  compilation: Compilation,
): PackageEffects {
  const modules = new PackageModules(graph, outputs, compilation);
  const moduleOf = (file: DeclaredFile): GraphModule | undefined =>
    graph.modules.get(path.join(manifest.dir, file.path));
  const doubt = sourcesOf(mayBeShadowed(graph, compilation.layout) ? [UNKNOWN_EFFECT] : []);
  const uses: EffectUse[] = [];
  const approvals: ApprovalNeed[] = [];
  const inferred = new Map<string, InferredEffects>();

  for (const [entry, file] of manifest.entries) {
    const module = moduleOf(file);
    const whole = module && outputs.get(module.source.path)?.interface;
    if (!module || !whole) continue;
    const view = viewOf(whole, "public");
    const effects = modules.effectsOf(module);
    const onImport = union([effects.onImport, doubt]);
    const exports = asSeen(effects.exports, view);
    uses.push(...usesOf(onImport, { kind: "import", entry }));
    for (const [name, sources] of sourcesByExport(exports, view))
      uses.push(...usesOf(sources, { kind: "export", entry, name }));
    for (const { name, approval } of exportsByBinding(view.interface))
      if (approval !== undefined) approvals.push({ entry, name, label: approval });
    if (module.kind === "module") inferred.set(entry, toInferred({ onImport, exports }));
  }
  for (const [name, file] of manifest.bin) {
    const module = moduleOf(file);
    if (!module) continue;
    const { onImport, exports } = modules.effectsOf(module);
    uses.push(
      ...usesOf(union([onImport, doubt, follow(exports, [START_EXPORT]).sources]), { kind: "command", name }),
    );
  }

  const imports = Array.from(modules.imports, ([name, symbols]) => [name, [...symbols].sort()] as const);
  const report = {
    uses: sortedAsText(uses),
    approvals: sortedAsText(approvals),
    imports: Object.fromEntries(sortedAsText(imports)),
  };
  return { report, inferred };
}

function usesOf(sources: Sources, trigger: EffectTrigger): EffectUse[] {
  return Array.from(sources.values(), ({ effect, ...origin }) => ({ effect, trigger, ...origin }));
}

/** The namespace as other packages get it, through the facade that hides and renames. */
function asSeen(exports: Holding, { bindings }: View): Holding {
  if (exports.members === undefined) return exports;
  const members = [...exports.members].flatMap(([binding, holding]) => {
    const shownAs = bindings.has(binding) ? bindings.get(binding) : binding;
    return shownAs === undefined ? [] : [[shownAs, holding] as const];
  });
  return namespaceOf(new Map(members));
}

/** What the interface does not list can be reached too, and is named where it leads to more than the rest. */
function sourcesByExport(exports: Holding, view: View): Map<string, Sources> {
  const byName = new Map<string, Sources>();
  const add = (name: string, sources: Sources): void => {
    byName.set(name, union([byName.get(name) ?? new Map(), sources]));
  };
  for (const { name, binding } of exportsByBinding(view.interface)) {
    const holding = exports.members ? exports.members.get(binding) : exports;
    if (holding) add(name, holding.sources);
  }
  const covered = union(byName.values());
  const symbolOf = symbolFinder(view.interface);
  const rest = [...(exports.members ?? [])].filter(
    ([name, each]) => name !== START_EXPORT && !each.isPassedOn,
  );
  const isTable = ([name, { members }]: [string, Holding]): boolean =>
    name.startsWith("$") && members !== undefined;
  const inTables = rest.filter(isTable).flatMap(([, { members }]) => [...(members ?? [])]);
  for (const unlisted of [inTables, rest]) {
    const more = unlisted.filter(([, { sources }]) => [...sources.keys()].some((key) => !covered.has(key)));
    for (const [name, { sources }] of more) {
      add(symbolOf([name]), sources);
      addSources(covered, sources);
    }
  }
  return byName;
}
