import fs from "node:fs";
import path from "node:path";
import type { EffectReport } from "@pkg/compiler";
import type { InstallerHost } from "@pkg/installer";
import { OWN_LANGUAGES } from "./languages.ts";
import type { Output } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import { buildId, STDLIB_DIR, shippedPath } from "./shipped.ts";

export function installerHost(out: Output): InstallerHost {
  return {
    stdlibDir: STDLIB_DIR,
    workerPath: shippedPath("install-worker.cjs"),
    selfCommand: [process.execPath, shippedPath("main.cjs")],
    languages: OWN_LANGUAGES,
    compilerId: buildId(),
    loadCompiler: async () => (await import("./rebuild.ts")).createPackageCompiler(),
    stdlibReport,
    progress: out.interactive ? new ProgressLine(process.stderr) : undefined,
  };
}

async function stdlibReport(name: string): Promise<EffectReport> {
  const { stdlibEffects } = await import("@pkg/compiler/stdlib-effects");
  const file = path.join(STDLIB_DIR, path.posix.basename(name), "interface.json");
  return stdlibEffects(JSON.parse(fs.readFileSync(file, "utf8")));
}
