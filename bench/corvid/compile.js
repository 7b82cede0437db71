// Bundled by run.js, as the command itself is. This is the whole path of one module but the reading of files.
import { printWithFlow } from "../../packages/compiler/src/effects/flow.ts";
import { corvid } from "../../packages/lang-corvid/src/index.ts";

/** Source text to JavaScript and its source map. */
export function compile(text, runtimeSpecifier) {
  const parsed = corvid.parse({ path: "main.cor", text });
  const { checked, diagnostics } = corvid.check(parsed.tree, {
    module: { packageName: "bench", path: "main.cor" },
    testing: false,
  });
  const [problem] = [...parsed.diagnostics, ...diagnostics];
  if (problem) throw new Error(problem.message);
  const program = corvid.lower(checked, { specifierOf: () => "./host.js", runtime: () => runtimeSpecifier });
  return printWithFlow(program, new Map());
}
