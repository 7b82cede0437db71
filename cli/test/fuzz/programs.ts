import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { readExamples } from "../support/examples.ts";
import { REPO_ROOT } from "../support/sandbox.ts";
import { answerTo } from "./front-ends.ts";

function read(patterns) {
  const files = globSync(patterns, { cwd: REPO_ROOT, ignore: ["**/node_modules", "**/dist"] }).sort();
  return files.map((file) => ({ file, text: fs.readFileSync(path.join(REPO_ROOT, file), "utf8") }));
}

/** The programs in the manual, the examples, the benchmarks and the tests that compile alone. */
export function realPrograms(extension) {
  const inManual = read(["docs/*.md"]).flatMap(({ text }) => readExamples(text));
  return [...read([`{examples,bench,cli/test/fuzz,packages/lang-*/test}/**/*${extension}`]), ...inManual]
    .filter(({ file, text }) => file?.endsWith(extension) && answerTo(extension, text).compiled)
    .map(({ text }) => text);
}
