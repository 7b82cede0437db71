import { Compiler } from "@pkg/compiler";
import { createTypeScriptFrontEnd } from "@pkg/lang-typescript";
import { LANGUAGES } from "./languages.ts";
import { buildId, RUNTIME_DIR, STDLIB_DIR } from "./shipped.ts";

/** A compiler for every language. Its caller closes it. */
export function createCompiler(): Compiler {
  return new Compiler({
    batchFrontEnd: createTypeScriptFrontEnd(),
    languages: LANGUAGES,
    runtimeDir: RUNTIME_DIR,
    stdlibDir: STDLIB_DIR,
    buildId: buildId(),
  });
}

export async function withCompiler<T>(use: (compiler: Compiler) => Promise<T>): Promise<T> {
  const compiler = createCompiler();
  try {
    return await use(compiler);
  } finally {
    await compiler.close();
  }
}
