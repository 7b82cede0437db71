import fs from "node:fs";
import path from "node:path";
import { isFile, portableRelative } from "@pkg/files";
import type { Toolchain } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import type { ModuleGraph } from "../graph/module.ts";
import { RUNTIME_FOLDER, STDLIB_FOLDER } from "./layout.ts";

/** What only the compiler reads, and maps whose sources are not there. */
const NOT_CARRIED = /^(interface|docs)\.json$|\.map$/;

/** The folders of the standard packages that a graph imports, by package name. */
export function stdlibUsed(graph: ModuleGraph): Map<string, string> {
  const resolutions = [...graph.modules.values()].flatMap((module) =>
    module.links.map((link) => link.resolution),
  );
  const used = resolutions.filter((each) => each.kind === "package").filter((each) => each.stdlib);
  return new Map(used.map(({ name, dir }): [string, string] => [name, dir]).sort());
}

/** The run-time support and standard packages that a package carries, so that it runs under plain Node. */
export function supportFiles(
  graph: ModuleGraph,
  outputs: ModuleOutputs,
  { runtimeDir }: Toolchain,
): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>();
  for (const name of new Set([...outputs.values()].flatMap((output) => output.runtime))) {
    files.set(`${RUNTIME_FOLDER}/${name}.js`, fs.readFileSync(path.join(runtimeDir, `${name}.js`)));
  }
  for (const dir of stdlibUsed(graph).values()) {
    for (const name of fs.readdirSync(dir, { recursive: true, encoding: "utf8" })) {
      const file = path.join(dir, name);
      if (NOT_CARRIED.test(name) || !isFile(file)) continue;
      files.set(
        `${STDLIB_FOLDER}/${path.basename(dir)}/${portableRelative(dir, file)}`,
        withoutMapLink(file),
      );
    }
  }
  return files;
}

function withoutMapLink(file: string): string | Uint8Array {
  if (!/\.[cm]?js$/.test(file)) return fs.readFileSync(file);
  return fs.readFileSync(file, "utf8").replace(/^\/\/# sourceMappingURL=.*\n?/m, "");
}
