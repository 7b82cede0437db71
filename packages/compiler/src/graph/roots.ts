import path from "node:path";
import { quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import type { Compilation } from "../compile/compilation.ts";
import { ModuleReader } from "./module-reader.ts";
import { isTestFile, listSources } from "./sources.ts";

const TEST_FOLDERS = ["test", "tests"];
const FIXTURE = /(^|\/)(__)?fixtures(__)?\//;

/** The entries and commands that the manifest names. One that cannot be compiled is reported there. */
export function declaredFiles({ scope, probe, languages, diagnostics }: Compilation): string[] {
  const { manifest } = scope;
  if (manifest === undefined || manifest.entries.size === 0) return [];
  return [...manifest.entries.values(), ...manifest.bin.values()].flatMap((declared) => {
    const file = path.join(manifest.dir, declared.path);
    if (!probe.isFile(file)) {
      const message = `there is no file ${quote(declared.path)}`;
      diagnostics.push({
        code: "module-not-found",
        message,
        at: declared.at,
        hint: "create it, or correct the path",
      });
      return [];
    }
    if (languages.isSource(file)) return [file];
    diagnostics.push({
      code: "unknown-language",
      message: `${quote(declared.path)} is in no language that pkg compiles`,
      at: declared.at,
      hint: `name a file that ends in ${languages.extensions.join(", ")}`,
    });
    return [];
  });
}

/** The sources under `src/`, imported or not; with `tests`, also its tests and those in `test/` and `tests/`. */
export async function packageSources(
  compilation: Compilation,
  { tests }: { tests: boolean },
): Promise<string[]> {
  const { scope, languages, probe } = compilation;
  const folders = tests ? ["src", ...TEST_FOLDERS] : ["src"];
  const kept: string[] = [];
  for (const file of folders.flatMap((folder) =>
    listSources(path.join(scope.dir, folder), languages.extensions),
  )) {
    const relative = portableRelative(scope.dir, file);
    const frontEnd = await languages.frontEndOf(file);
    if (frontEnd?.isPart?.(file, new ModuleReader(scope, probe))) continue;
    if (isTestFile(relative)) {
      if (tests && !FIXTURE.test(relative)) kept.push(file);
    } else if (frontEnd || !(await compilation.session()).excludes(file)) {
      kept.push(file);
    }
  }
  return kept;
}
