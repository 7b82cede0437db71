import { expect, test } from "vitest";
import { app, DENY_NET, withLibraries } from "./support.ts";

const TILL = `public effect payment:
    trust: human_required
public tool pay() -> Int uses payment:
    1
`;

test("the tree and the JSON hold the whole transitive set", async () => {
  const { box, corvid, publish } = await withLibraries({
    "pkg.toml": app(["relay", "till", "wrapper"], '[dev-dependencies]\nnative = "*"\n'),
    "src/main.cor": 'import "relay" as relay\nagent main() -> Bool:\n    relay.relay("x")\n',
    "tools/build.js": 'import native, { version } from "native";\nconst all = require("wrapper");\n',
  });
  corvid("till@1.0.0", TILL);
  publish({ "native@1.0.0": { scripts: { postinstall: "node build.js" } } });
  await box.ok("install");
  expect((await box.ok("import-summary")).stdout).toBe(`app
├─ native@1.0.0 (dev)  imports: default, version; effects: unknown; install scripts: postinstall (skipped)
├─ relay@1.0.0  imports: relay; effects: net
│  └─ client@1.0.0  imports: ask; effects: net
│     └─ @stdlib/http (built-in)  imports: get
├─ till@1.0.0  imports: nothing; effects: payment; needs approval: pay (Pay)
└─ wrapper@1.0.0  imports: the whole module; effects: net, unknown
   └─ client@1.0.0 (opened elsewhere)  effects: net

5 packages; effects: net (3), payment (1), unknown (2)
What a JavaScript package imports from its own dependencies is not known.
`);
  const { packages } = JSON.parse((await box.ok("import-summary --prod --json")).stdout);
  expect(packages.map(({ name }) => name)).toEqual(["client", "relay", "till", "wrapper"]);
  expect(packages[0]).toMatchObject({
    version: "1.0.0",
    requiredBy: ["relay@1.0.0", "wrapper@1.0.0"],
    symbols: ["ask"],
    effects: ["net"],
    installScripts: null,
  });
});

test("it finds what a member imports in each language", async () => {
  const sources = {
    cor: 'import "pure" as lib\nagent main() -> Bool:\n    lib.ask("x")\n',
    cyr: 'import lib: "pure";\npub fn main() {\n    lib::ask("x");\n}\n',
    rim: 'let mod lib package "pure"\nin val main = builtIn.js.console.log (lib.ask "x")\n',
    ts: 'import { ask } from "pure";\nask("x");\n',
    tya: 'import pure as lib\n\nlib.ask("x")\n',
  };
  const files = Object.entries(sources).flatMap(([language, source]) => [
    [`${language}/pkg.toml`, `[package]\nname = "${language}"\n[dependencies]\npure = "*"\n`],
    [`${language}/src/main.${language}`, source],
  ]);
  const { box } = await withLibraries({
    "pkg.toml": '[workspace]\nmembers = ["*"]\n',
    ...Object.fromEntries(files),
  });
  await box.ok("install");
  const { members } = JSON.parse((await box.ok("import-summary --json")).stdout);
  expect(members.slice(1)).toMatchObject(
    Object.keys(sources).map((name) => ({ name, dependencies: [{ symbols: ["ask"], complete: true }] })),
  );
});

test("it works where the policy let nothing be installed, and says what it cannot know", async () => {
  const { box } = await withLibraries({
    "pkg.toml": app(["relay"], DENY_NET),
    "src/main.cor": 'import "relay" as relay\nagent main() -> Bool:\n    relay.relay("x")\n',
  });
  const { stdout, stderr } = await box.ok("import-summary");
  expect(stdout).toContain("relay@1.0.0  imports: not known; effects: net");
  expect(stdout).toContain("client@1.0.0  imports: ask; effects: net; refused by the policy: net");
  expect(stderr).toContain("warning[policy-denied]");
  expect(box.exists("pkg.lock") || box.exists("node_modules")).toBe(false);
});
