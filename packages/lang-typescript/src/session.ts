import type { Batch, BatchOutput, BatchResult, BatchSession, PackageContext } from "@pkg/compiler";
import { hasErrors, type SourceFile } from "@pkg/diagnostics";
import { compileModules } from "./compile/compile-modules.ts";
import type { CompilerProcess } from "./compile/compiler-process.ts";
import { declarationProblems } from "./compile/errors.ts";
import { Project } from "./compile/project.ts";
import { loadConfig } from "./config/config.ts";
import { portableSettings, withPortableSettings } from "./config/portable.ts";
import { Installed } from "./dependencies/installed.ts";
import { finishCode } from "./emit/code.ts";
import { finishDeclarations } from "./emit/declarations.ts";
import { isDeclarationFile } from "./file-names.ts";
import { OwnInterfaces } from "./interface/own-modules.ts";
import { type Scan, scanModule } from "./scan/scan.ts";

export async function openSession(context: PackageContext, compiler: CompilerProcess): Promise<BatchSession> {
  const found = await compiler.watch(loadConfig(context, { compiler, installed: new Installed() }));
  const config = withPortableSettings(found, context.published?.batchSettings, context.dir);
  const project = new Project(context, config, new Installed(config.options.customConditions));
  const scans = new Map<string, { text: string; scan: Scan }>();

  function scan(source: SourceFile): Scan {
    const known = scans.get(source.path);
    if (known?.text === source.text) return known.scan;
    const scanned = scanModule(source, project);
    scans.set(source.path, { text: source.text, scan: scanned });
    return scanned;
  }

  async function compile(batch: Batch): Promise<BatchResult> {
    const modules = project.add(batch, (module) => scan(module.source));
    const outcome = await compiler.watch(compileModules({ project, modules, compiler, cache: batch.cache }));
    const compiled = [...outcome.compiled].map(({ source }) => source.path);
    const outputs = new Map<string, BatchOutput>();
    if (hasErrors(outcome.errors)) return { diagnostics: outcome.errors, outputs, compiled };

    const interfaces = new OwnInterfaces(project);
    for (const module of modules) {
      const file = module.source.path;
      outputs.set(file, {
        ...(isDeclarationFile(file) ? { code: "", mappings: undefined } : finishCode(project, module)),
        declarations: finishDeclarations(project, module),
        interface: module.needsInterface ? interfaces.of(module) : undefined,
      });
    }
    return {
      diagnostics: modules.flatMap((module) => declarationProblems(project, module)),
      outputs,
      compiled,
    };
  }

  return {
    diagnostics: context.published ? [] : config.diagnostics,
    configFiles: [...config.inputs, ...config.ambientFiles],
    settings: portableSettings(config, context.dir),
    excludes: config.excludes,
    scan,
    compile,
  };
}
