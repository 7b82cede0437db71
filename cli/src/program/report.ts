import type { CompiledProgram } from "@pkg/compiler";
import type { Invocation } from "../command.ts";
import type { MODULE_PATH_OPTIONS } from "./options.ts";

export function reportCompiled(
  program: CompiledProgram,
  { options, out }: Invocation<typeof MODULE_PATH_OPTIONS>,
): void {
  if (options.verbose) for (const module of program.compiled) out.status(`compiled ${module}`);
  out.report(program.diagnostics);
}
