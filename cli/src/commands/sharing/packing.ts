import { spawnSync } from "node:child_process";
import { scriptEnvironment } from "@pkg/builder";
import { DiagnosticError, plural, quote } from "@pkg/diagnostics";
import type { Manifest, Workspace } from "@pkg/manifest";
import { checkPackable, type PackedPackage } from "@pkg/packer";
import { formatSize } from "@pkg/packer/size";
import { columns } from "../../columns.ts";
import { ExitCode, type Invocation } from "../../command.ts";
import { packMember } from "../../pack-member.ts";
import { shippedPath } from "../../shipped.ts";
import { buildPackages } from "../build/prerequisites.ts";

export const PACK_OPTIONS = {
  "ignore-scripts": { help: "Skip prepack and the other scripts that npm runs around packing" },
} as const;

type PackInvocation = Invocation<typeof PACK_OPTIONS>;

export interface PackRequest {
  readonly workspace: Workspace;
  readonly manifests: readonly Manifest[];
  /** Scripts to run ahead of `prepack`. */
  readonly before?: readonly string[];
}

export async function buildAndPack(
  invocation: PackInvocation,
  { workspace, manifests, before = [] }: PackRequest,
): Promise<Map<Manifest, PackedPackage>> {
  const { cwd, env, out } = invocation;
  out.report(workspace.warnings);
  for (const manifest of manifests) checkPackable({ workspace, manifest });
  if ((await buildPackages({ cwd, env, out }, { workspace, packages: manifests })) !== ExitCode.Ok) {
    throw new DiagnosticError({
      code: "pack-build-failed",
      message: "nothing was packed, as the build did not finish",
    });
  }
  const packages = new Map<Manifest, PackedPackage>();
  for (const manifest of manifests) {
    runHooks(invocation, { workspace, manifest }, [...before, "prepack", "prepare"]);
    const packed = await packMember(workspace, manifest);
    runHooks(invocation, { workspace, manifest }, ["postpack"]);
    out.report(packed.warnings);
    packages.set(manifest, packed);
  }
  return packages;
}

/** Runs those of the scripts that the package has. What they print is progress, so it goes to standard error. */
export function runHooks(
  { options, cwd, env, out }: PackInvocation,
  { workspace, manifest }: { readonly workspace: Workspace; readonly manifest: Manifest },
  events: readonly string[],
): void {
  for (const event of options["ignore-scripts"] ? [] : events) {
    const script = manifest.scripts.get(event);
    // The script that started this command would start it again.
    const isRunning = env.npm_lifecycle_event === event && env.npm_package_name === manifest.name;
    if (script === undefined || isRunning) continue;
    out.status(`${manifest.name} ${event}: ${script}`);
    const request = { rootDir: workspace.root.dir, manifest, cwd, env, pkgScript: shippedPath("main.cjs") };
    const { status, signal, error } = spawnSync(script, {
      shell: true,
      cwd: manifest.dir,
      env: { ...scriptEnvironment(request), npm_lifecycle_event: event },
      stdio: ["inherit", 2, 2],
    });
    if (status === 0) continue;
    throw new DiagnosticError({
      code: "pack-script-failed",
      message: `the script ${quote(event)} of ${manifest.name} failed`,
      cause: error?.message ?? `${quote(script)} ended with ${signal ?? `code ${status}`}`,
      hint: "see its output above, or skip it with --ignore-scripts",
    });
  }
}

export function summarizePacked({
  name,
  version,
  filename,
  integrity,
  tarball,
  files,
}: PackedPackage): object {
  return { name, version, filename, integrity, size: tarball.length, files };
}

export function describePacked({ filename, files, tarball }: PackedPackage): string {
  const rows = files.map(({ path, size }) => [path, formatSize(size)]);
  return `${filename}: ${plural(files.length, "file")}, ${formatSize(tarball.length)} packed\n${columns(rows, "  ")}`;
}
