import assert from "node:assert";
import path from "node:path";
import vm from "node:vm";
import { print, writeDeclarations } from "@pkg/compiler";
import { hasErrors, renderDiagnostic } from "@pkg/diagnostics";
import { corvid } from "@pkg/lang-corvid";
import { cyrus } from "@pkg/lang-cyrus";
import { rim } from "@pkg/lang-rim";
import { tya } from "@pkg/lang-tya";

export const FRONT_ENDS = { ".cor": corvid, ".tya": tya, ".cyr": cyrus, ".rim": rim };

const NO_FILES = { readText() {}, readBytes() {}, list() {} };

/** Takes a lone module as far as it goes. One that imports another stops after parsing. */
function compile(extension, text) {
  const frontEnd = FRONT_ENDS[extension];
  const source = { path: path.resolve(`/project/main${extension}`), text };
  const parsed = frontEnd.parse(source, { files: NO_FILES, searchDirs: [], dependencies: [] });
  const needsOthers = frontEnd.imports(parsed.tree).some(({ kind }) => kind !== "host");
  if (hasErrors(parsed.diagnostics) || needsOthers) return { diagnostics: parsed.diagnostics };

  const module = { packageName: "app", path: `main${extension}` };
  const result = frontEnd.check(parsed.tree, { module, start: undefined, testing: true });
  const diagnostics = [...parsed.diagnostics, ...result.diagnostics];
  if (hasErrors(diagnostics)) return { diagnostics };
  const program = frontEnd.lower(result.checked, { specifierOf: () => "host", runtime: (name) => name });
  writeDeclarations(JSON.parse(JSON.stringify(result.interface)));
  return { diagnostics, code: print(program).code };
}

/** Any text must give JavaScript that V8 parses, or diagnostics that lie within it and can be shown. */
export function answerTo(extension, text) {
  const { diagnostics, code } = compile(extension, text);
  for (const diagnostic of diagnostics) {
    const { start, end, source } = diagnostic.at;
    assert(start >= 0 && start <= end && end <= source.text.length, `${diagnostic.message}: out of the text`);
    renderDiagnostic(diagnostic, { cwd: ".", colour: false });
  }
  if (code !== undefined) {
    const body = code.replace(/^(import .*|export [{*].*|export (default )?)/gm, "");
    new vm.Script(`async () => { "use strict"; ${body}\n}`);
  }
  return { compiled: code !== undefined, codes: diagnostics.map((diagnostic) => diagnostic.code) };
}
