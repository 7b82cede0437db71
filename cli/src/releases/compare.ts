// Gives each entry to whatever knows most about it: our interfaces, or TypeScript's checker.
import { type PackageInterface, TYPES_SUBPATH } from "@pkg/compiler";
import { type ApiChange, type ApiDiff, compareInterfaces, mergeDiffs } from "@pkg/contracts/changes";
import type { InstalledPackage } from "./installed.ts";

/** Stands where a subpath would, for a package's commands. */
const COMMANDS_ENTRY = "bin";

export async function comparePackages(before: InstalledPackage, after: InstalledPackage): Promise<ApiDiff> {
  const diffs =
    before.interface && after.interface
      ? await compareCompiled(before, after, [before.interface, after.interface])
      : [await askChecker(before, after), lostInterface(before, after)];
  return mergeDiffs([...diffs, compareCommands(before.commands, after.commands)]);
}

async function compareCompiled(
  before: InstalledPackage,
  after: InstalledPackage,
  [old, current]: readonly [PackageInterface, PackageInterface],
): Promise<ApiDiff[]> {
  // What importers were promised was written in the old version's language.
  const scripts = Object.entries(old.entries)
    .filter(([entry, { language }]) => language === "typescript" && Object.hasOwn(current.entries, entry))
    .map(([entry]) => entry);
  const part = (whole: PackageInterface, isScript: boolean): PackageInterface => {
    const entries = Object.entries(whole.entries).filter(([entry]) => scripts.includes(entry) === isScript);
    return { ...whole, entries: Object.fromEntries(entries) };
  };
  return [
    compareInterfaces(part(old, false), part(current, false)),
    compareInterfaces(part(old, true), part(current, true), { onlyEffects: true }),
    ...(scripts.length > 0 ? [await askChecker(before, after, scripts)] : []),
  ];
}

async function askChecker(
  before: InstalledPackage,
  after: InstalledPackage,
  entries?: readonly string[],
): Promise<ApiDiff> {
  const { compareDeclarations } = await import("@pkg/lang-typescript/compare");
  const diff = await compareDeclarations({ oldDir: before.dir, newDir: after.dir, entries });
  const isPublic = ({ entry }: Pick<ApiChange, "entry">): boolean => !entry.startsWith(`./${TYPES_SUBPATH}/`);
  return { changes: diff.changes.filter(isPublic), unjudged: diff.unjudged.filter(isPublic) };
}

/** Where pkg no longer compiles a package, nothing is known of its effects. */
function lostInterface(before: InstalledPackage, after: InstalledPackage): ApiDiff {
  const entries = after.interface ? [] : Object.entries(before.interface?.entries ?? {});
  const changes = entries
    .filter(([, { language }]) => language !== "typescript")
    .map(([entry, { language }]): ApiChange => {
      const reason = `is no longer compiled from ${language}, so it gains the effect \`unknown\``;
      return { kind: "changed", entry, impact: "breaking", reason };
    });
  return { changes, unjudged: [] };
}

function compareCommands(before: readonly string[], after: readonly string[]): ApiDiff {
  const entry = COMMANDS_ENTRY;
  const removed = before
    .filter((name) => !after.includes(name))
    .map(
      (name): ApiChange => ({
        kind: "removed",
        entry,
        name,
        impact: "breaking",
        reason: "is no longer a command",
      }),
    );
  const added = after
    .filter((name) => !before.includes(name))
    .map(
      (name): ApiChange => ({ kind: "added", entry, name, impact: "compatible", reason: "is a new command" }),
    );
  return { changes: [...removed, ...added], unjudged: [] };
}
