import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compareDeclarations } from "../../src/compare/index.ts";

/** Compares two packages, each given as its files. */
export async function compareFiles(before, after, options = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "pkg compäre-"));
  const [oldDir, newDir] = Object.entries({ before, after }).map(([side, files]) => {
    const dir = path.join(root, side, "node_modules/lib");
    for (const [name, content] of Object.entries({ "package.json": {}, ...files })) {
      const text =
        typeof content === "string" ? content : JSON.stringify({ name: "lib", version: "1.0.0", ...content });
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      fs.writeFileSync(path.join(dir, name), text);
    }
    return dir;
  });
  try {
    return await compareDeclarations({ oldDir, newDir, ...options });
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

/** One line for each change and each thing not judged. */
export function linesOf({ changes, unjudged }) {
  const line = (verdict, { entry, name, reason }) => `${verdict} ${name ?? entry}: ${reason}`;
  return [
    ...changes.map((each) => line(each.impact, each)),
    ...unjudged.map((each) => line("unjudged", each)),
  ];
}

/** Compares declarations in which `«old→new»` marks each edit. They are entries of one package, to be quick. */
export async function compareEdits(sources) {
  const filesOf = (side) => ({
    "package.json": { exports: { "./*": { types: "./*.d.ts" } } },
    ...Object.fromEntries(
      sources.map((source, index) => [
        `${index}.d.ts`,
        `${source.replace(/«(.*?)→(.*?)»/gs, side)}\nexport {};`,
      ]),
    ),
  });
  const { changes, unjudged } = await compareFiles(filesOf("$1"), filesOf("$2"));
  const of = (list, index) => list.filter(({ entry }) => entry === `./${index}`);
  return new Map(
    sources.map((source, index) => [
      source,
      linesOf({ changes: of(changes, index), unjudged: of(unjudged, index) }),
    ]),
  );
}
