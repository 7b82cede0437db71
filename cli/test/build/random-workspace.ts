// A workspace as data, which edits change and `render` turns into files in either language.
import fc from "fast-check";
import { member, ROOT } from "./support.ts";

const NAMES = ["base", "left", "right", "top"];

export function initialWorkspace(languages) {
  const uses = { base: [], left: ["base"], right: ["base"], top: ["left", "right"] };
  return NAMES.map((name, index) => ({
    name,
    uses: uses[name],
    language: languages[index],
    constant: 1,
    helper: "helper",
    field: "count",
    note: 0,
    hasSpare: false,
    hasExtraExport: false,
    hasWarning: false,
    isBroken: false,
    doc: "Makes an item.",
  }));
}

const toggle = (key) => (item) => ({ [key]: !item[key] });

export const SOURCE_EDITS = {
  body: ({ constant }) => ({ constant: constant + 1 }),
  doc: ({ doc }) => ({ doc: `${doc} More.` }),
  renameField: ({ field }) => ({ field: field === "count" ? "amount" : "count" }),
  reshapeType: ({ note }) => ({ note: note + 1 }),
  renameModule: ({ helper }) => ({ helper: helper === "helper" ? "support" : "helper" }),
  spareModule: toggle("hasSpare"),
  extraExport: toggle("hasExtraExport"),
  warning: toggle("hasWarning"),
  breakOrMend: toggle("isBroken"),
  language: ({ language }) => ({ language: language === "ts" ? "cor" : "ts" }),
  dependency: ({ name, uses }) => {
    if (name === "base") return {};
    return { uses: uses.includes("base") ? uses.filter((other) => other !== "base") : [...uses, "base"] };
  },
};

export const DISTURBANCES = ["undo", "deleteOutputs", "tamper", "forgetState", "dropCache", "partialBuild"];

export const languages = fc.array(fc.constantFrom("ts", "cor"), {
  minLength: NAMES.length,
  maxLength: NAMES.length,
});

const anyEdit = fc.record({
  kind: fc.constantFrom(...Object.keys(SOURCE_EDITS), ...DISTURBANCES),
  target: fc.nat(NAMES.length - 1),
});
/** Few of the others have to reach a dependent, which is where a cut-off can go wrong. */
const spreadingEdit = fc.record({ kind: fc.constantFrom("reshapeType", "renameField"), target: fc.nat(1) });

export const edit = fc.oneof({ arbitrary: anyEdit, weight: 3 }, { arbitrary: spreadingEdit, weight: 1 });

/** `wrapped` passes a dependency's type on through a signature, so that it travels beyond direct dependents. */
const SOURCES = {
  ts: (item) => ({
    main: [
      ...item.uses.map((other) => `import * as ${other} from "@acme/${other}";`),
      `import { seed, type Item } from "./${item.helper}.js";`,
      "export type { Item };",
      `/** ${item.doc} */\nexport function make(): Item { return seed(); }`,
      `export async function size(): Promise<number> { return ${[`seed().${item.field}`, ...item.uses.map((other) => `(await ${other}.size())`)].join(" + ")}; }`,
      `export async function wrapped() { return ${item.uses[0] ? `${item.uses[0]}.make()` : "make()"}; }`,
      item.name === "top"
        ? "export async function far(): Promise<number> { return (await left.wrapped()).count; }"
        : "",
      item.hasExtraExport ? "export function extra(): string { return 'extra'; }" : "",
      item.hasWarning ? "export const hidden = new (class { private secret = 1; })();" : "",
    ],
    helper: [
      `export interface Item { ${item.field}: number; note${item.note}: string }`,
      `export function seed(): Item { return { ${item.field}: ${item.isBroken ? "'text'" : item.constant}, note${item.note}: "" }; }`,
    ],
    spare: ["export const spare = 1;"],
  }),
  cor: (item) => ({
    main: [
      ...item.uses.map((other) => `import "@acme/${other}" as ${other}`),
      `import "./${item.helper}" use { seed }`,
      `public import "./${item.helper}" use { Item }`,
      `# ${item.doc}\npublic agent make() -> Item:\n    return seed()`,
      `public agent size() -> Float:\n    return ${[`seed().${item.field}`, ...item.uses.map((other) => `${other}.size()`)].join(" + ")}`,
      item.uses[0]
        ? `public agent wrapped() -> ${item.uses[0]}.Item:\n    return ${item.uses[0]}.make()`
        : "public agent wrapped() -> Item:\n    return make()",
      item.name === "top" ? "public agent far() -> Float:\n    return left.wrapped().count" : "",
      item.hasExtraExport ? 'public fn extra() -> String:\n    return "extra"' : "",
      item.hasWarning ? "agent careless() -> Int:\n    approve Nobody()\n    return 1" : "",
    ],
    helper: [
      `public type Item:\n    ${item.field}: Float\n    note${item.note}: String`,
      `public fn seed() -> Item:\n    return Item(${item.isBroken ? '"text"' : `${item.constant}.0`}, "")`,
    ],
    spare: ["public fn spare() -> Int:\n    return 1"],
  }),
};

export function render(workspace) {
  const members = workspace.map((item) => {
    const { main, helper, spare } = SOURCES[item.language](item);
    const modules = { main, [item.helper]: helper, ...(item.hasSpare && { "more/spare": spare }) };
    const files = Object.entries(modules).map(([name, parts]) => [
      `src/${name}.${item.language}`,
      `${parts.join("\n\n")}\n`,
    ]);
    return member(item.name, {
      entry: `src/main.${item.language}`,
      uses: item.uses,
      files: Object.fromEntries(files),
    });
  });
  return Object.assign({ "pkg.toml": ROOT }, ...members);
}
