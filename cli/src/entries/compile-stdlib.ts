// Run by cli/scripts/build.js: compiles each package in the first folder named into the second.
import fs from "node:fs";
import path from "node:path";
import { Compiler } from "@pkg/compiler";
import { hasErrors } from "@pkg/diagnostics";
import { createTypeScriptFrontEnd } from "@pkg/lang-typescript";
import { loadWorkspace } from "@pkg/manifest";
import { Output } from "../output.ts";
import { RUNTIME_DIR } from "../shipped.ts";

async function compileAll(sourcesDir: string, stdlibDir: string): Promise<void> {
  // The build's id is a hash that covers this output, and with no cache none is needed.
  const options = { languages: [], runtimeDir: RUNTIME_DIR, stdlibDir, buildId: "" };
  const compiler = new Compiler({ ...options, batchFrontEnd: createTypeScriptFrontEnd() });
  const names = fs
    .readdirSync(sourcesDir)
    .filter((name) => fs.existsSync(path.join(sourcesDir, name, "pkg.toml")));
  try {
    for (const name of names)
      await compileOne(compiler, path.join(sourcesDir, name), path.join(stdlibDir, name));
  } finally {
    await compiler.close();
  }
}

async function compileOne(compiler: Compiler, sourceDir: string, outputDir: string): Promise<void> {
  const workspace = loadWorkspace(sourceDir);
  const { diagnostics, files } = await compiler.compilePackage({
    workspace,
    manifest: workspace.current,
    cacheDir: undefined,
  });
  new Output(process.cwd(), process.env).report(diagnostics);
  if (hasErrors(diagnostics)) process.exitCode = 1;
  for (const [name, content] of files) {
    const file = path.join(outputDir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

const [sourcesDir = "", stdlibDir = ""] = process.argv.slice(2);
compileAll(sourcesDir, stdlibDir);
