import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { plain } from "./support.ts";

function workspace() {
  return sandbox({
    "package.json": { private: true, workspaces: ["packages/*"] },
    ...plain("app", { uses: ["base", "ui"], devDependencies: { "@acme/kit": "workspace:*" } }),
    ...plain("ui", { uses: ["base"] }),
    ...plain("base"),
    ...plain("kit"),
  });
}

test("the graph is drawn as text, Mermaid, DOT and JSON", async () => {
  const box = workspace();
  const drawn = async (args) => (await box.ok(`graph ${args}`.trim())).stdout;
  expect(await drawn("")).toBe(`@acme/app 1.0.0 (packages/app)
├── @acme/base 1.0.0 (packages/base)
├── @acme/kit 1.0.0 (packages/kit) [dev]
└── @acme/ui 1.0.0 (packages/ui)
    └── @acme/base 1.0.0
`);
  expect(await drawn("--format mermaid --filter ui...")).toBe(
    'graph TD\n  p0["@acme/base"]\n  p1["@acme/ui"]\n  p1 --> p0\n',
  );
  expect(await drawn("--format dot")).toContain('"@acme/app" -> "@acme/kit" [style=dashed];');
  const ui = {
    name: "@acme/ui",
    version: "1.0.0",
    path: "packages/ui",
    dependencies: ["@acme/base"],
    devDependencies: [],
  };
  expect(JSON.parse(await drawn("--json")).packages).toContainEqual(ui);
  expect((await box.pkg("graph --format png")).code).toBe(2);
});

test("the page loads nothing, and a folder's name stays text in every format", async () => {
  const box = workspace();
  box.write({ 'packages/"><b>x/package.json': {} });
  await box.ok("graph --out graph.html");
  const page = box.read("graph.html");
  expect(page.match(/<g class="package"/g)).toHaveLength(5);
  expect(page).not.toMatch(/<b>|https?:|\b(src|href)=/);
  expect((await box.ok("graph --format mermaid")).stdout).toContain('["packages/#34;#62;#60;b#62;x"]');
  expect((await box.ok("graph --format dot")).stdout).toContain('"packages/\\"><b>x";');
});

test("a cycle is drawn, and then reported", async () => {
  const box = workspace();
  box.write(plain("base", { uses: ["app"] }));
  for (const format of ["text", "html"]) {
    const { code, stdout, stderr } = await box.pkg(`graph --format ${format}`);
    expect([code, stdout]).toEqual([1, expect.stringContaining("@acme/ui")]);
    expect(stderr).toContain("@acme/app -> @acme/base -> @acme/app");
  }
});
