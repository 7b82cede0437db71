import { isBuiltin } from "node:module";
import { quote } from "@pkg/diagnostics";
import type { Diagnostic as CompilerError } from "typescript/async";
import { typesPackageOf } from "../dependencies/installed.ts";
import { isRelative, splitPackageSpecifier } from "../file-names.ts";

/** The next step for an error, by its TypeScript number. */
export function hintFor(error: CompilerError, configFile: string | undefined): string | undefined {
  const name = error.text.split("'")[1] ?? "";
  const inConfig = configFile === undefined ? "in a tsconfig.json" : "in tsconfig.json";
  const addTypes = (of: string): string =>
    quote(`pkg add --dev ${typesPackageOf(splitPackageSpecifier(of).name)}`);
  switch (error.code) {
    case 2307:
      if (isRelative(name)) return `declare its type in a .d.ts file, with ${quote("declare module")}`;
      return isBuiltin(name)
        ? `run ${addTypes("node")}`
        : `run ${quote("pkg install")}, and check what it exports`;
    case 7016:
      return `run ${addTypes(name)}, or write ${quote(`declare module "${name}";`)} in a .d.ts file`;
    case 2688:
      return `run ${addTypes(name)}, or take it out of ${quote("types")} ${inConfig}`;
    case 2580:
    case 2591:
      return `add ${quote('"node"')} to ${quote("types")} ${inConfig}`;
    case 2584:
      return `add ${quote('"dom"')} to ${quote("lib")} ${inConfig}`;
    case 2550:
    case 2583:
      return `name a later ${quote("lib")} ${inConfig}, if the Node that runs this has the feature`;
    case 2582:
    case 2593:
      return `import ${quote(name)} from your test runner, such as ${quote("node:test")}`;
    case 2875:
    case 7026:
      return `add the JSX library and its types, or name another with ${quote("jsxImportSource")} ${inConfig}`;
    case 2304:
      return `declare or import ${quote(name)}`;
    case 2305:
    case 2459:
      return "export it from that module, or correct the name";
    case 2322:
    case 2345:
      return "convert the value, or change the type that is expected here";
    case 2531:
    case 2532:
    case 18047:
    case 18048:
    case 18049:
      return `test for the missing value first, or use ${quote("?.")}`;
    case 18046:
      return `narrow it first, with ${quote("typeof")} or ${quote("instanceof")}`;
    case 7006:
    case 7019:
    case 7031:
      return `give ${quote(name)} a type`;
    case 2742:
    case 2883:
    case 4023:
    case 4058:
    case 4094:
    case 7056:
      return "write the type of the export, rather than leaving it to be inferred";
    case 5083:
    case 6053:
      return `correct the path, or run ${quote("pkg install")} if it is in a package`;
    default:
      return undefined;
  }
}
