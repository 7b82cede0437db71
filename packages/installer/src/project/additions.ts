import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isDirectory, portableRelative } from "@pkg/files";
import { splitName } from "@pkg/lockfile";
import { isStdlibName, isValidPackageName, type Manifest, readManifest } from "@pkg/manifest";
import { isRegistrySpec, parseSpec, type RegistrySpec, type Spec } from "@pkg/solver";
import type { Session } from "./session.ts";

/** A dependency as it will be written into a manifest. */
export interface Addition {
  readonly name: string;
  readonly spec: string;
}

/** Reads one argument of `pkg add`, for the package `target`. */
export async function readAddition(session: Session, target: Manifest, argument: string): Promise<Addition> {
  const whole = parseSpec("", argument);
  const { name: typedName, rest = "" } = splitName(argument);
  const isBareSource = whole !== undefined && !isRegistrySpec(whole) && (rest === "" || whole.kind === "git");
  const name = isValidPackageName(typedName) && !isBareSource ? typedName : undefined;
  const text = name === undefined ? argument : rest;
  if (name !== undefined && text === "") return { name, spec: await specForName(session, target, name) };
  if (name !== undefined && text.startsWith("catalog:")) return { name, spec: text };

  const spec = parseSpec(name ?? "", text);
  if (!spec || ("name" in spec && spec.name === "")) throw notUnderstood(argument);
  if (isRegistrySpec(spec)) {
    const alias = name ?? spec.name;
    const prefix = alias === spec.name ? "" : `npm:${spec.name}@`;
    const written = text.startsWith("npm:") ? (splitName(text.slice("npm:".length)).rest ?? "") : text;
    const isOpen = spec.kind === "tag" || written === "";
    return { name: alias, spec: prefix + (isOpen ? await exactVersion(session, spec) : spec.range) };
  }
  const ownName = name ?? (await nameOfSource(session, spec, argument));
  if (!("path" in spec)) return { name: ownName, spec: text };
  const protocol = { link: "link", file: "file", directory: "file", "workspace-path": "workspace" }[
    spec.kind
  ];
  const relative = portableRelative(target.dir, path.resolve(session.options.cwd, spec.path)) || ".";
  return { name: ownName, spec: `${protocol}:${relative}` };
}

async function specForName(session: Session, target: Manifest, name: string): Promise<string> {
  const { root, packages } = session.workspace;
  const member = packages.findLast((candidate) => candidate.name === name && candidate !== target);
  if (member) {
    // npm does not know `workspace:`, and a project of its kind has to go on working with it.
    const isNpmWorkspace =
      root.format === "json" && !root.paths.some((file) => file.endsWith("pnpm-workspace.yaml"));
    return isNpmWorkspace ? "*" : "workspace:*";
  }
  const existing = target.dependencies.find((dependency) => dependency.name === name);
  if (existing?.spec.startsWith("catalog:")) return existing.spec;
  if (!existing && root.catalogs.get("default")?.has(name)) return "catalog:";
  return exactVersion(session, { kind: "range", name, range: "*" });
}

/** The version that a spec stands for today, whatever is locked. */
export async function exactVersion(session: Session, spec: RegistrySpec): Promise<string> {
  const { catalogue } = session;
  const picked = isStdlibName(spec.name) ? await catalogue.stdlib(spec, []) : await catalogue.pick(spec);
  if (typeof picked === "string") return picked;
  if ("locked" in picked) return picked.locked.version;
  throw new DiagnosticError(picked.diagnostic);
}

async function nameOfSource(session: Session, spec: Spec, argument: string): Promise<string> {
  const { cwd } = session.options;
  let name: unknown;
  if (spec.kind === "git" || spec.kind === "tarball") {
    name = (await session.fetchSource(spec)).manifest.name;
  } else if ("path" in spec) {
    const absolute = path.resolve(cwd, spec.path);
    const fromRoot = portableRelative(session.workspace.root.dir, absolute) || ".";
    if (spec.kind === "link" && isDirectory(absolute))
      return readManifest(absolute)?.name ?? path.basename(absolute);
    const kind = spec.kind === "file" ? "file" : "directory";
    name = (await session.fetchSource({ kind, path: fromRoot })).manifest.name;
  }
  if (typeof name === "string") return name;
  throw new DiagnosticError({
    code: "invalid-package",
    message: `the package at ${quote(argument)} has no name`,
    hint: `give it one, as in ${quote(`pkg add NAME@${argument}`)}`,
  });
}

function notUnderstood(argument: string): DiagnosticError {
  return new DiagnosticError({
    code: "invalid-spec",
    message: `${quote(argument.slice(0, 200))} does not name a package`,
    hint: "write NAME, NAME@VERSION, NAME@RANGE, NAME@TAG, a path such as ./lib, or a git or tarball URL",
  });
}
