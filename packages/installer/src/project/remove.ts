import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { editManifest, type Manifest, memberName, type Workspace } from "@pkg/manifest";
import { apply, type InstallResult, withEdits } from "./apply.ts";
import { describeProject } from "./describe.ts";
import { resolve } from "./resolve.ts";
import { changeProject, type ProjectOptions } from "./session.ts";

export interface RemoveOptions extends ProjectOptions {
  readonly names: readonly string[];
}

export function removeDependencies(options: RemoveOptions): Promise<InstallResult> {
  return changeProject(options, async (session) => {
    const { workspace } = session;
    const targets = session.filtered() ?? [workspace.current];
    const unknown = options.names.find((name) => !targets.some((target) => declares(target, name)));
    if (unknown !== undefined) throw notDeclared(workspace, targets, unknown);
    const edits = targets.flatMap((target) => {
      const names = options.names.filter((name) => declares(target, name));
      const removals = names.map((name) => ({ type: "remove-dependency", name }) as const);
      return names.length === 0 ? [] : editManifest(target, removals);
    });
    const resolved = await resolve(session, describeProject(withEdits(workspace, edits)));
    return apply(session, { ...resolved, edits, removing: true });
  });
}

function declares(manifest: Manifest, name: string): boolean {
  return manifest.dependencies.some((dependency) => dependency.name === name);
}

function notDeclared(workspace: Workspace, targets: readonly Manifest[], name: string): DiagnosticError {
  const owner = workspace.packages.find((member) => declares(member, name));
  const declared = targets.flatMap((target) => target.dependencies.map((dependency) => dependency.name));
  const subject = targets.map((target) => target.name ?? "this package").join(" or ");
  return new DiagnosticError({
    code: "not-a-dependency",
    message: `${quote(name)} is not a dependency of ${subject}`,
    hint: owner
      ? `run ${quote(`pkg remove ${name} --filter ${memberName(workspace, owner)}`)}`
      : (didYouMean(name, declared) ??
        `run ${quote(`pkg why ${name}`)} to see whether something else brings it in`),
  });
}
