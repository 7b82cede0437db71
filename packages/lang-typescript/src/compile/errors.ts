import path from "node:path";
import { memoized } from "@pkg/data";
import type { Diagnostic, DiagnosticCode } from "@pkg/diagnostics";
import type { Diagnostic as CompilerError } from "typescript/async";
import { isJavaScriptFile } from "../file-names.ts";
import { parseModule } from "../scan/parse.ts";
import { callbackParameters } from "../scan/syntax.ts";
import { toDiagnostic } from "./diagnostics.ts";
import type { Compiled } from "./program.ts";
import type { OwnModule, Project } from "./project.ts";

const UNTYPED_IMPORT = 7016;
const UNTYPED_PARAMETER = [7006, 7019, 7031];
/** About a JavaScript file being overwritten by its own output, which pkg writes elsewhere. */
const OUTPUT_PATHS = [5055, 5056];

function translate(project: Project, errors: readonly CompilerError[], code: DiagnosticCode): Diagnostic[] {
  const sourceOf = (file: string) => project.modules.get(file)?.source;
  const translation = {
    code,
    sourceOf,
    configFile: project.config.file,
    baseDir: project.context.workspaceDir,
  };
  return errors.map((error) => toDiagnostic(error, translation));
}

/** As with `tsc`, errors of syntax or options hide type errors, which mostly follow from them. */
export function errorsOf(project: Project, compiled: Compiled): Diagnostic[] {
  if (compiled.syntaxErrors.length > 0) return translate(project, compiled.syntaxErrors, "typescript-syntax");
  if (project.context.published) return [];
  const optionErrors = compiled.optionErrors.filter(({ code }) => !OUTPUT_PATHS.includes(code));
  if (optionErrors.length > 0) return translate(project, optionErrors, "typescript-config");
  const typeErrors =
    project.config.file === undefined ? forgiveUntyped(project, compiled.typeErrors) : compiled.typeErrors;
  return translate(project, typeErrors, "typescript-type");
}

/**
 * Under the defaults a package without types can be imported, and given callbacks. A callback's parameters
 * lack types only where the function that receives it has none.
 */
function forgiveUntyped(project: Project, errors: readonly CompilerError[]): CompilerError[] {
  const parameters = new Map<OwnModule, { start: number; end: number }[]>();
  return errors.filter(({ code, fileName = "", pos }) => {
    const module = project.modules.get(path.resolve(fileName));
    if (!module || !UNTYPED_PARAMETER.includes(code)) return code !== UNTYPED_IMPORT;
    const { source } = module;
    const spans = memoized(parameters, module, () =>
      callbackParameters(parseModule(source.path, source.text)),
    );
    return !spans.some(({ start, end }) => start <= pos && pos < end);
  });
}

/** A program that publishes no types should not fail over them, so these are errors only where they were asked for. */
export function declarationProblems(project: Project, module: OwnModule): Diagnostic[] {
  if (project.context.published || isJavaScriptFile(module.source.path)) return [];
  const { declaration, composite } = project.config.options;
  const problems = translate(project, module.emitted?.declarationErrors ?? [], "typescript-declaration");
  if (declaration || composite) return problems;
  return module.needsInterface ? problems.map((problem) => ({ ...problem, severity: "warning" })) : [];
}
