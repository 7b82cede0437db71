import type { BatchFrontEnd } from "@pkg/compiler";
import { CompilerProcess } from "./compile/compiler-process.ts";
import { EXTENSIONS } from "./file-names.ts";

/** Loads the parser when a package is opened, and starts the compiler when there is something to compile. */
export function createTypeScriptFrontEnd(): BatchFrontEnd {
  const compiler = new CompilerProcess();
  return {
    kind: "batch",
    language: "typescript",
    extensions: EXTENSIONS,
    async open(context) {
      const { openSession } = await import("./session.ts");
      return openSession(context, compiler);
    },
    async describe(target, importerDir) {
      const { describe } = await import("./interface/describe.ts");
      return describe(target, importerDir);
    },
    close: () => compiler.close(),
  };
}
