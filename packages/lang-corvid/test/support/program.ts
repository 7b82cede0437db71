import path from "node:path";
import { print } from "@pkg/compiler";
import { hasErrors, positionAt } from "@pkg/diagnostics";
import { dedent, importMain, reexporting } from "../../../compiler/test/support.ts";
import * as runtime from "../../../runtime/src/entries/corvid.ts";
import { corvid } from "../../src/index.ts";

/**
 * Compiles `main` and the modules that it imports. Takes its source, or sources by name; a name that
 * starts with `@` is in another package.
 */
export function compile(sources, { testing = false } = {}) {
  const files = typeof sources === "string" ? { main: sources } : sources;
  const modules = new Map();
  const diagnostics = [];

  function load(name) {
    if (modules.has(name)) return modules.get(name);
    const parsed = corvid.parse({ path: name, text: dedent(files[name]) });
    diagnostics.push(...parsed.diagnostics);
    if (hasErrors(parsed.diagnostics)) return undefined;
    const packageOf = (module) => (module.startsWith("@") ? module : "app");
    const nameOf = ({ target }) => target.replace("./", "");
    const result = corvid.check(parsed.tree, {
      module: { packageName: packageOf(name), path: `${path.basename(name)}.cor` },
      start: undefined,
      testing,
      importOf: (request) => ({
        interface: JSON.parse(JSON.stringify(load(nameOf(request)).interface)),
        samePackage: packageOf(nameOf(request)) === packageOf(name),
      }),
    });
    diagnostics.push(...result.diagnostics);
    const context = {
      specifierOf: (request) => `./${path.basename(nameOf(request))}.mjs`,
      runtime: () => "./runtime.mjs",
    };
    const code = hasErrors(diagnostics) ? undefined : print(corvid.lower(result.checked, context)).code;
    modules.set(name, { interface: result.interface, code });
    return modules.get(name);
  }

  return { ...load("main"), modules, diagnostics };
}

/** Each diagnostic as `LINE code: message`, with its cause and hint. */
export function problems(sources) {
  return compile(sources).diagnostics.map(({ at, code, message, cause, hint, severity }) => {
    const heading = `${positionAt(at.source, at.start).line} ${severity ? "warning " : ""}${code}: ${message}`;
    return [heading, cause, hint].filter(Boolean).join(" | ");
  });
}

const RUNTIME = reexporting("corvid", runtime);

/** Gives the exports of the compiled `main`. `host` is the source of the host file. */
export async function load(sources, { host = "", testing = false } = {}) {
  const { modules, diagnostics } = compile(sources, { testing });
  if (hasErrors(diagnostics)) throw new Error(problems(sources).join("\n"));
  const compiled = [...modules].map(([name, { code }]) => [`${path.basename(name)}.mjs`, code]);
  return importMain([...compiled, ["runtime.mjs", RUNTIME], ["host.mjs", host]]);
}

/** What the public `main` gives. */
export async function run(sources, options) {
  return (await load(sources, options)).main();
}

/** The value of an expression, as Corvid shows it. */
export function shown(expression, declarations = "") {
  return run(`${dedent(declarations)}\npublic fn main():\n    return (${expression}).to_string()\n`);
}
