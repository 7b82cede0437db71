import { type Diagnostic, DiagnosticError, quote } from "@pkg/diagnostics";
import type { LockedPackage, Lockfile } from "@pkg/lockfile";
import { formatSelector, type Manifest, type Patch } from "@pkg/manifest";
import { choosePatch } from "@pkg/solver";

/** An update that moves a package past its patch would otherwise drop the fix in silence. Gives warnings. */
export function checkPatchesAreUsed({ patches, install }: Manifest, lockfile: Lockfile): Diagnostic[] {
  if (patches.length === 0) return [];
  const packages = [...lockfile.packages.values()];
  const used = new Set(packages.map((locked) => choosePatch(patches, locked)));
  const unused = patches.filter((patch) => !used.has(patch)).map((patch) => describeUnused(patch, packages));
  if (unused.length > 0 && !install.allowUnusedPatches) throw new DiagnosticError(...unused);
  return unused.map((diagnostic) => ({ ...diagnostic, severity: "warning" }));
}

function describeUnused({ target, targetAt }: Patch, packages: readonly LockedPackage[]): Diagnostic {
  const versions = packages.filter(({ name }) => name === target.name).map(({ version }) => version);
  const isAbsent = versions.length === 0;
  return {
    code: "patch-unused",
    message: `the patch for ${quote(formatSelector(target))} applies to no package`,
    at: targetAt,
    cause: isAbsent
      ? `${quote(target.name)} would not be installed`
      : `${quote(target.name)} would be installed at ${versions.join(" and ")}`,
    hint: isAbsent
      ? "remove this line first"
      : "remove this line if the fix is no longer needed, or else write that version in it",
  };
}
