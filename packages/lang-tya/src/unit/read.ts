import path from "node:path";
import { type ImportRequest, type ParseContext, Reporter } from "@pkg/compiler";
import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import { isClassName } from "../naming.ts";
import { type Embed, isTypeDeclaration } from "../syntax/ast.ts";
import { type ParsedFile, parseFile } from "../syntax/parse.ts";
import { classFilesIn, declaresOwnClass, stemOf, tyaFilesIn } from "./class-files.ts";
import { readEmbedded } from "./embed.ts";
import { checkClassFile, checkFileName, checkModuleFile, isClassFile } from "./file-rules.ts";
import { linkImport, requestForFile } from "./imports.ts";
import type { Embedded, LinkedImport, Unit } from "./model.ts";

class UnitReader {
  readonly reporters: Reporter[] = [];
  readonly imports: LinkedImport[] = [];
  readonly embedded = new Map<Embed, Embedded>();
  readonly #context: ParseContext;

  constructor(context: ParseContext) {
    this.#context = context;
  }

  read(source: SourceFile): ParsedFile {
    const reporter = new Reporter(source);
    this.reporters.push(reporter);
    const file = parseFile(reporter);
    // A statement that did not parse is missing, which would break these rules too.
    if (!reporter.hasErrors) checkLayout(file, reporter);
    for (const statement of file.body) {
      if (statement.kind === "import") this.imports.push(...linkImport(statement, this.#context, reporter));
      if (statement.kind !== "embed") continue;
      this.embedded.set(statement, readEmbedded(statement, this.#context.files, reporter));
    }
    return file;
  }
}

function checkLayout({ source, body }: ParsedFile, reporter: Reporter): void {
  const module = body.find((statement) => statement.kind === "module");
  if (isClassFile(source.path, body)) checkClassFile(body, reporter);
  else {
    checkFileName(body, reporter);
    if (module) checkModuleFile(body, module, reporter);
  }
}

export function readUnit(
  source: SourceFile,
  context: ParseContext,
): { tree: Unit; diagnostics: Diagnostic[] } {
  const reader = new UnitReader(context);
  const { imports, embedded } = reader;
  const group = declaresOwnClass(source) ? classFilesIn(path.dirname(source.path), context.files) : [];
  const [first = source, ...others] = group;
  let unit: Pick<Unit, "kind" | "files" | "siblings">;
  if (first.path !== source.path) {
    const siblings = requestForFile(first.path, { source, start: 0, end: 0 });
    unit = { kind: "part", files: [{ source, body: [], classNames: new Set() }], siblings };
  } else if (group.length > 0) {
    const files: Unit["files"] = [reader.read(source), ...others.map((other) => reader.read(other))];
    unit = { kind: "classes", files, siblings: undefined };
  } else {
    const file = reader.read(source);
    const kind = file.body.some((statement) => statement.kind === "module") ? "module" : "script";
    unit = { kind, files: [file], siblings: siblingsFor(file, context) };
  }
  const diagnostics = reader.reporters.flatMap((reporter) => reporter.inSourceOrder());
  return { tree: { ...unit, imports, embedded }, diagnostics };
}

/** A file sees the classes and interfaces of the class files beside it without an import. */
function siblingsFor(
  { source, body, classNames }: ParsedFile,
  { files }: ParseContext,
): ImportRequest | undefined {
  const members = body.flatMap((statement) => (statement.kind === "module" ? statement.members : []));
  const own = new Set([...body, ...members].filter(isTypeDeclaration).map(({ name }) => name.text));
  const isWanted = (name: string): boolean => classNames.has(name) && !own.has(name) && name !== "Self";
  const dir = path.dirname(source.path);
  if (![...classNames].some(isWanted) || !tyaFilesIn(dir, files).map(stemOf).some(isClassName))
    return undefined;
  const group = classFilesIn(dir, files);
  const declared = group.flatMap(({ text }) => [...text.matchAll(/^(?:\w+ )*(?:class|interface) +(\w+)/gm)]);
  const [first] = group;
  if (first === undefined || !declared.some(([, name = ""]) => isWanted(name))) return undefined;
  return requestForFile(first.path, { source, start: 0, end: 0 });
}

export function requestsOf({ imports, siblings }: Unit): ImportRequest[] {
  return [...imports.map(({ request }) => request), siblings].filter((request) => request !== undefined);
}
