import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { BUILT } from "./support/program.ts";

const EFFECTS = ["fs.read", "fs.write", "net", "db", "env", "process", "python"];

/** What programs may already use. Names are only ever added here. */
const RELEASED = {
  http: `Server bodyText cookies delete escapeHtml form get html json patch post put redirect reply request text
    withCookie withHeader withoutCookie`,
  io: `appendFile args copyFile currentDir env environment exists exit fileInfo listDir makeDir print printError
    readBytes readFile readLine readLines readStdin removeDir removeFile rename write writeBytes writeFile`,
  json: "decode encode types",
  db: "open",
  python: "clearMocks import importUserModule mock tryImport tryImportUserModule typed",
};

function interfaceOf(name) {
  return JSON.parse(fs.readFileSync(path.join(BUILT, name, "interface.json"), "utf8")).entries["."];
}

test.each(Object.entries(RELEASED))("%s exports what it has released", (name, names) => {
  const values = interfaceOf(name).exports.filter(({ kind }) => kind !== "type");
  expect(values.map((value) => value.name).sort()).toEqual(names.split(/\s+/).sort());
});

test.each(Object.keys(RELEASED))("every function and method of %s states its effects", (name) => {
  const { exports, types } = interfaceOf(name);
  const members = [...exports, ...Object.values(types).flatMap(({ fields }) => fields ?? [])];
  const functions = members.filter(({ type }) => type?.kind === "function");
  const unstated = functions.filter(({ type }) => !type.effects?.every((effect) => EFFECTS.includes(effect)));
  expect([functions.length > 0, unstated.map((each) => each.name)]).toEqual([true, []]);
});
