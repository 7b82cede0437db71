import path from "node:path";
import { writeFileAtomic } from "@pkg/files";
import { loadWorkspace } from "@pkg/manifest";
import { defineCommand, ExitCode } from "../../command.ts";
import { buildAndPack, describePacked, PACK_OPTIONS, summarizePacked } from "./packing.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg pack --dry-run",
  options: {
    ...PACK_OPTIONS,
    out: { value: "DIR", help: "Where to write the tarball (default: the current folder)" },
    "dry-run": { help: "List the files, and write nothing" },
  },
  async run(invocation) {
    const { options, cwd, out } = invocation;
    const workspace = loadWorkspace(cwd);
    const packages = await buildAndPack(invocation, { workspace, manifests: [workspace.current] });
    for (const packed of packages.values()) {
      if (options["dry-run"]) {
        out.result(summarizePacked(packed), describePacked(packed));
        continue;
      }
      const file = path.resolve(cwd, options.out ?? ".", packed.filename);
      writeFileAtomic(file, packed.tarball);
      out.result({ ...summarizePacked(packed), path: file }, path.relative(cwd, file));
    }
    return ExitCode.Ok;
  },
});
