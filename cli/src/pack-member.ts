import path from "node:path";
import { isInside, portableRelative } from "@pkg/files";
import type { Manifest, Workspace } from "@pkg/manifest";
import { type PackedPackage, packPackage, type RebuildNeeds } from "@pkg/packer";
import { OWN_EXTENSIONS } from "./languages.ts";

/** Packs a member that is built, with all that an installer needs if it has to compile the package again. */
export function packMember(workspace: Workspace, manifest: Manifest): Promise<PackedPackage> {
  return packPackage({ workspace, manifest }, async (listed) =>
    listed.some((file) => OWN_EXTENSIONS.includes(path.extname(file)))
      ? rebuildNeeds(workspace, manifest)
      : undefined,
  );
}

/** Only a compilation can tell, and the build may have come from a cache. */
async function rebuildNeeds(workspace: Workspace, manifest: Manifest): Promise<RebuildNeeds> {
  const { withCompiler } = await import("./toolchain.ts");
  const { inputs, effects, batchSettings } = await withCompiler((compiler) =>
    compiler.compilePackage({ workspace, manifest, cacheDir: undefined }),
  );
  // At a workspace's root, the members that it imports are inside it too.
  const others = workspace.packages.filter(
    (member) => member !== manifest && isInside(manifest.dir, member.dir),
  );
  const isOwn = (file: string): boolean =>
    isInside(manifest.dir, file) && !others.some(({ dir }) => isInside(dir, file));
  return {
    files: inputs.filter(isOwn).map((file) => portableRelative(manifest.dir, file)),
    imported: Object.keys(effects.imports),
    typescript: batchSettings,
  };
}
