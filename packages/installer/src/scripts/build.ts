import fs from "node:fs";
import path from "node:path";
import { dependenciesFirst } from "@pkg/data";
import { statIfPresent } from "@pkg/files";
import type { Manifest } from "@pkg/manifest";
import type { PackageFacts } from "../archive/facts.ts";
import { syncBins } from "../layout/bins.ts";
import { commandsOf, type FactsOf } from "../layout/commands.ts";
import { hoistedPins } from "../layout/hoist.ts";
import type { Folder, Layout } from "../layout/plan.ts";
import type { Session } from "../session.ts";
import { ownScripts } from "./policy.ts";
import { runScripts } from "./run.ts";

export interface Build {
  readonly session: Session;
  readonly layout: Layout;
  readonly factsOf: FactsOf;
}

/** Runs a package's install scripts in its own folder, which holds copies rather than hard links. */
export async function buildPackage(
  { session, layout, factsOf }: Build,
  folder: Folder,
  facts: PackageFacts,
): Promise<void> {
  const { instance, packageDir, modulesDir } = folder;
  // Later ones win: what it forgot to declare, what it declared, what it bundled.
  const commands = new Map([
    ...commandsOf(layout, hoistedPins(layout), factsOf),
    ...commandsOf(layout, instance.edges, factsOf),
  ]);
  for (const { command, file, needsNode } of facts.bundledBins) {
    commands.set(command, { file: path.join(packageDir, file), needsLauncher: needsNode === true });
  }
  const binDir = path.join(modulesDir, ".bin");
  await syncBins(binDir, commands);

  const { name, version } = instance.package;
  const binDirs = [binDir, path.join(layout.root, "node_modules", ".bin")];
  await runScripts(session, { name, version, dir: packageDir, scripts: facts.scripts, binDirs, own: false });

  // A script may have written the package's commands.
  for (const file of facts.bins.map((bin) => path.join(packageDir, bin.file))) {
    const mode = statIfPresent(file)?.mode;
    if (mode !== undefined && !(mode & 0o100)) fs.chmodSync(file, mode | 0o111);
  }
}

/** Runs the allowed scripts of the workspace's own packages: dependencies first, and the root last. */
export async function buildMembers({ session, layout }: Build): Promise<void> {
  const { importers } = layout.plan.lockfile;
  const dependenciesOf = (importer: string): string[] =>
    [...(importers.get(importer)?.dependencies.values() ?? [])].flatMap(({ pin }) =>
      pin.kind === "workspace" && importers.has(pin.path) ? pin.path : [],
    );
  const rootLast = [...importers.keys()].sort((a, b) => Number(a === ".") - Number(b === "."));
  for (const importer of dependenciesFirst(rootLast, dependenciesOf)) {
    const member = layout.memberAt(importer);
    if (member && layout.policy.forMember(member) === "allowed") await buildMember(session, layout, member);
  }
}

function buildMember(session: Session, layout: Layout, member: Manifest): Promise<void> {
  return runScripts(session, {
    name: layout.policy.memberName(member),
    version: member.version,
    dir: member.dir,
    scripts: ownScripts(member),
    binDirs: [member.dir, layout.root].map((dir) => path.join(dir, "node_modules", ".bin")),
    own: true,
  });
}
