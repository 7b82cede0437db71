import vm from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "./support.ts";

const PIECES = [
  ..."val let in mod where file from pro sum enum if then else a b 3d .3d a.b 7 builtIn.js.bind".split(" "),
  ...'= = \\ ( ) $ < > << $$ : , & + % # " "text" . é'.split(" "),
  ...["\n", "\n  ", "\n    ", "\r\n", "\t"],
];

const SAMPLE = `let
  val a b = if b then \\a = a , 1 else ( + b )
  pro 3d x y
  mod b where sum a b c
in
  from b val 7 = a b
  val main = let c = x ( .3d 1 2 ) in a c <b.b> "text"`.split(/ /);

/** Whatever the text, the answer is JavaScript that parses, or errors that lie inside the text. */
function expectAnswer(text) {
  const { diagnostics, code } = compile(`#\n#${text}`);
  for (const { at } of diagnostics) expect(at.start <= at.end && at.end <= at.source.text.length).toBe(true);
  if (code === undefined) expect(diagnostics).not.toEqual([]);
  else new vm.Script(`"use strict";${code.replace(/^(import|export) .*/gm, "")}`);
  return code !== undefined;
}

test("any run of tokens or characters gets an answer", () => {
  const tokens = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(" "));
  const texts = fc.oneof(tokens, fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(texts, (text) => void expectAnswer(text)),
    { seed: 11, numRuns: 2000 },
  );
});

test("so does a valid program with a few tokens changed", () => {
  expect(expectAnswer(SAMPLE.join(" "))).toBe(true);
  const edit = fc.tuple(fc.nat(SAMPLE.length - 1), fc.constantFrom("", ...PIECES));
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    expectAnswer(edits.reduce((words, [index, piece]) => words.with(index, piece), SAMPLE).join(" "));
  });
  fc.assert(property, { seed: 12, numRuns: 2000 });
});
