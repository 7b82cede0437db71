import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { readExamples, runExamples } from "./support/examples.ts";
import { testWith } from "./support/requirements.ts";
import { REPO_ROOT, sandbox } from "./support/sandbox.ts";

const docs = fs.readdirSync(path.join(REPO_ROOT, "docs"), { recursive: true });
const pages = ["README.md", ...docs.map((name) => `docs/${name.replaceAll(path.sep, "/")}`)]
  .filter((page) => page.endsWith(".md") && fs.existsSync(path.join(REPO_ROOT, page)))
  .map((page) => ({ page, text: fs.readFileSync(path.join(REPO_ROOT, page), "utf8") }));

const USES_PYTHON = /^\[ffi\.python/m;
const NEEDS = { curl: /\bcurl /, git: /^git /, python3: USES_PYTHON, "python3-numpy": USES_PYTHON };

describe.skipIf(process.platform === "win32")("examples, in a POSIX shell", () => {
  for (const { page, text } of pages) {
    const steps = readExamples(text);
    if (!steps.some((step) => step.command)) continue;
    const needs = Object.keys(NEEDS).filter((name) =>
      steps.some((step) => NEEDS[name].test(step.command ?? step.text)),
    );
    testWith(needs, page, () => runExamples(steps, sandbox()), 300_000);
  }

  const run = (...lines) => runExamples(readExamples(lines.join("\n")), sandbox());

  test("files, the folder and exported variables carry over between commands", () =>
    run(
      ...["```console", "$ mkdir a && cd a", "$ export WHO=reader", "```"],
      ...["```text file=note.txt", "price (net): 4.50", "```"],
      ...["```console", "$ cat ../a/note.txt; echo $WHO", "price (net): …50", "reader", "```"],
    ));

  test("a background command is awaited until it prints, and is stopped with the page", () =>
    run("```console", "$ touch ready; echo up; sleep 600 &", "up", "$ ls", "ready", "```"));

  test.each([
    ["wrong output", ["$ echo one", "two"], /did not print: two/],
    ["a failure", ["$ exit 3"], /line 2: \$ exit 3\nexited 3/],
    ["a success where a failure is promised", ["$ true # fails"], /exited 0/],
    ["a background command that dies", ["$ false &", "listening"], /exited 1/],
  ])("%s fails the page", async (_name, lines, message) => {
    await expect(run("```console", ...lines, "```")).rejects.toThrow(message);
  });
});

test("links between pages lead somewhere", () => {
  const broken = pages.flatMap(({ page, text }) => {
    const prose = text.replace(/^ *(`{3,})[\s\S]*?^ *\1|`[^`\n]*`/gm, "");
    return [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)]
      .filter(([, target]) => !fs.existsSync(path.join(REPO_ROOT, path.dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`);
  });
  expect(broken).toEqual([]);
});
