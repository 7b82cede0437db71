import path from "node:path";
import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import { findWorkspace, isValidNewPackageName, suggestPackageName, type Workspace } from "@pkg/manifest";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { ignoreAtRoot, scaffold } from "./scaffold.ts";
import { DEFAULT_LANGUAGE, TEMPLATES, type Template } from "./templates.ts";

const LANGUAGES = [...TEMPLATES.keys()];

export const command = defineCommand({
  usage: "[DIR]",
  example: "pkg init shop --lang corvid",
  options: {
    lang: {
      value: "NAME",
      choices: LANGUAGES,
      help: `${LANGUAGES.join(", ")} (default: ${DEFAULT_LANGUAGE})`,
    },
    name: { value: "NAME", help: "The package's name (default: from the folder's)" },
  },
  maxArgs: 1,
  async run({ options, args, cwd, out }) {
    const [language, template] = chooseTemplate(options.lang ?? DEFAULT_LANGUAGE);
    const dir = path.resolve(cwd, args[0] ?? ".");
    const around = workspaceAround(dir);
    const name = options.name === undefined ? deriveName(dir, around) : checkName(options.name);
    const { created: own, kept } = scaffold({ dir, name, template });
    const rootDir = workspaceAround(dir)?.root.dir ?? dir;
    const ignoreFile = ignoreAtRoot(rootDir);
    const created = ignoreFile === undefined ? own : [...own, portableRelative(dir, ignoreFile)];
    const lines = [
      `Created ${name} (${language})`,
      ...created.map((file) => `  ${file}`),
      ...kept.map((file) => `  ${file} (already there, and kept)`),
      ...membershipNote(dir, around),
      "",
      "Next:",
      ...(dir === cwd ? [] : [`  cd ${shellWord(path.relative(cwd, dir))}`]),
      "  pkg run",
      "  pkg test",
    ];
    out.result({ name, language, dir, created, kept }, lines.join("\n"));
    return ExitCode.Ok;
  },
});

function chooseTemplate(written: string): [language: string, template: Template] {
  const wanted = written.toLowerCase();
  const found = [...TEMPLATES].find(([language, { aliases }]) => [language, ...aliases].includes(wanted));
  if (found) return found;
  const hint = didYouMean(wanted, LANGUAGES) ?? `choose one of ${LANGUAGES.join(", ")}`;
  throw usageError(`there is no project template for ${quote(written)}`, hint);
}

function checkName(name: string): string {
  if (isValidNewPackageName(name)) return name;
  throw usageError(`${quote(name)} is not a valid package name`, `try --name ${suggestPackageName(name)}`);
}

/** A name that another member has would stop the whole workspace from loading. */
function deriveName(dir: string, around: Workspace | undefined): string {
  const parent = path.basename(path.dirname(dir));
  const base = suggestPackageName(`${parent.startsWith("@") ? `${parent}/` : ""}${path.basename(dir)}`);
  const taken = new Set(around?.packages.filter((member) => member !== around.root).map(({ name }) => name));
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}-${count}`;
  return name;
}

/** A fault in a project above is no reason to refuse a new one. */
function workspaceAround(dir: string): Workspace | undefined {
  try {
    return findWorkspace(dir);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

function membershipNote(dir: string, around: Workspace | undefined): string[] {
  const root = around?.root;
  if (root?.members === undefined || workspaceAround(dir)?.root.dir !== dir) return [];
  const folder = portableRelative(root.dir, dir);
  return ["", `It is a project of its own. To join the workspace, add "${folder}" to that one's members.`];
}

function shellWord(folder: string): string {
  const text = folder.startsWith("-") ? `.${path.sep}${folder}` : folder;
  if (/^[\p{L}\d_./@-]+$/u.test(text)) return text;
  return process.platform === "win32" ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
