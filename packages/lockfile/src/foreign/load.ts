import path from "node:path";
import { DiagnosticError, type SourceFile } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import { isTable, type Table } from "@pkg/manifest";
import type { Pins } from "../pins.ts";
import { MAX_LOCKFILE_BYTES } from "../read.ts";
import { readNpmPins } from "./npm.ts";
import { readPnpmPins } from "./pnpm.ts";
import { readBunVersions, readYarnVersions } from "./versions.ts";

type Reader = (source: SourceFile) => Pins | Promise<Pins>;

const readPackageLock: Reader = async (source) => readNpmPins(await readDocument(source, JSON.parse));

/** In order of preference. */
const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["pnpm-lock.yaml", async (source) => readPnpmPins(await readDocument(source, parseYaml))],
  ["npm-shrinkwrap.json", readPackageLock],
  ["package-lock.json", readPackageLock],
  ["yarn.lock", (source) => readYarnVersions(source.text)],
  ["bun.lock", (source) => readBunVersions(source.text)],
]);

export interface ForeignPins {
  readonly fileName: string;
  readonly pins: Pins;
}

/** The pins of another package manager's lockfile, which a project with no pkg.lock starts from. */
export async function loadForeignPins(rootDir: string): Promise<ForeignPins | undefined> {
  for (const [fileName, read] of READERS) {
    const source = readTextFile(path.join(rootDir, fileName), MAX_LOCKFILE_BYTES);
    if (source && source.text.trim() !== "") return { fileName, pins: await read(source) };
  }
  return undefined;
}

async function parseYaml(text: string): Promise<unknown> {
  const { parseAllDocuments } = await import("yaml");
  // Later releases of pnpm put a document about pnpm itself before the project's.
  const document = parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false }).at(-1);
  if (document?.errors[0]) throw document.errors[0];
  return document?.toJS();
}

/** Going on without the pins would silently upgrade everything, so a file that cannot be read is an error. */
async function readDocument(source: SourceFile, parse: (text: string) => unknown): Promise<Table> {
  let cause = "it has no `lockfileVersion`";
  try {
    const document = await parse(source.text);
    if (isTable(document) && document.lockfileVersion !== undefined) return document;
  } catch (error) {
    cause = error instanceof Error ? (error.message.split("\n")[0] ?? "") : String(error);
  }
  throw new DiagnosticError({
    code: "foreign-lockfile",
    message: `the pins in ${path.basename(source.path)} cannot be read`,
    at: { source, start: 0, end: 0 },
    cause,
    hint: "mend it with the tool that wrote it, or delete it to choose versions afresh",
  });
}
