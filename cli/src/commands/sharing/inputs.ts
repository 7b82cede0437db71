import path from "node:path";
import { isInside, portableRelative } from "@pkg/files";
import type { Manifest, Workspace } from "@pkg/manifest";
import { OWN_EXTENSIONS } from "../../languages.ts";

/** For a package that installers compile again: every file of its own that a compilation reads, such as an embed. */
export async function compiledFrom(
  workspace: Workspace,
  manifest: Manifest,
  listed: readonly string[],
): Promise<string[]> {
  if (!listed.some((file) => OWN_EXTENSIONS.includes(path.extname(file)))) return [];
  const { withCompiler } = await import("../../toolchain.ts");
  const { inputs } = await withCompiler((compiler) =>
    compiler.compilePackage({ workspace, manifest, cacheDir: undefined }),
  );
  // At a workspace's root, the members that it imports are inside it too.
  const others = workspace.packages.filter(
    (member) => member !== manifest && isInside(manifest.dir, member.dir),
  );
  return inputs
    .filter((file) => isInside(manifest.dir, file) && !others.some((member) => isInside(member.dir, file)))
    .map((file) => portableRelative(manifest.dir, file));
}
