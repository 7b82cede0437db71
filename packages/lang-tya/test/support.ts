import path from "node:path";
import { print } from "@pkg/compiler";
import { hasErrors, positionAt } from "@pkg/diagnostics";
import { dedent } from "../../compiler/test/support.ts";
import { tya } from "../src/index.ts";

const ROOT = path.resolve("/project");

function inMemory(files) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(ROOT, name), dedent(text)]));
  return {
    readText: (file) => (texts.has(file) ? { path: file, text: texts.get(file) } : undefined),
    readBytes: (file) => (texts.has(file) ? Buffer.from(texts.get(file)) : undefined),
    list(dir) {
      const inside = [...texts.keys()].filter((file) => file.startsWith(dir + path.sep));
      const names = inside.map((file) => path.relative(dir, file).replace(/[\\/].*/, "/"));
      return [...new Set(names)].sort();
    },
  };
}

/** Compiles the first file, or a source as main.tya, and the Tya modules that it imports. */
export function compile(sources) {
  const named = typeof sources === "string" ? { "main.tya": sources } : sources;
  const files = inMemory(named);
  const diagnostics = [];

  function load(file) {
    const parsed = tya.parse(files.readText(file), { files, searchDirs: [] });
    diagnostics.push(...parsed.diagnostics);
    const imported = new Map();
    for (const request of tya.imports(parsed.tree)) {
      const target = path.resolve(request.at.source.path, "..", request.target.replace(/(\.tya)?$/, ".tya"));
      imported.set(request, files.readText(target) && load(target).interface);
    }
    if (hasErrors(parsed.diagnostics) || [...imported.values()].includes(undefined)) return {};
    const result = tya.check(parsed.tree, {
      module: { packageName: "app", path: path.basename(file) },
      start: undefined,
      testing: false,
      importOf: (request) => ({
        interface: JSON.parse(JSON.stringify(imported.get(request))),
        samePackage: true,
      }),
    });
    diagnostics.push(...result.diagnostics);
    const context = { specifierOf: ({ target }) => target, runtime: (name) => name };
    const code = hasErrors(diagnostics) ? undefined : print(tya.lower(result.checked, context)).code;
    return { interface: result.interface, code };
  }

  return { ...load(path.join(ROOT, Object.keys(named)[0])), diagnostics };
}

/** Each diagnostic as `LINE code: message | hint`. */
export function problems(sources) {
  return compile(sources).diagnostics.map(({ at, code, message, hint }) => {
    return `${positionAt(at.source, at.start).line} ${code}: ${message}${hint ? ` | ${hint}` : ""}`;
  });
}
