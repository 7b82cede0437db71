import path from "node:path";
import { expect, test } from "vitest";
import { startRegistry } from "./support/registry.ts";
import { REPO_ROOT, sandbox } from "./support/sandbox.ts";

const manifest = (name, dependency) =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "src/index.ts"\n[dependencies]\n${dependency}\n`;

test("a type inferred from a sibling's copy of the standard library survives publishing", async () => {
  const box = sandbox({
    "ws/pkg.toml": '[workspace]\nmembers = ["*"]\n',
    "ws/pages/pkg.toml": manifest("pages", '"@stdlib/http" = "1.0.0"'),
    "ws/pages/src/index.ts": 'import { text } from "@stdlib/http";\nexport const page = () => text("hi");\n',
    "ws/site/pkg.toml": manifest("site", "pages = { workspace = true }"),
    "ws/site/src/index.ts": 'import { page } from "pages";\nexport const home = page();\n',
    "user/package.json": { type: "module" },
    "user/main.ts": 'import { home } from "site";\nexport const status: string = home.status;\n',
  });
  const { env } = await startRegistry(box);
  await box.ok("publish --workspace", { cwd: "ws", env });
  await box.ok("add site", { cwd: "user", env });

  const tsc = [
    path.join(REPO_ROOT, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--module",
    "nodenext",
    "main.ts",
  ];
  const plain = await box.exec(process.execPath, tsc, { cwd: "user" });
  expect(plain.stdout.trim()).toMatch(/^main\.ts.*'number' is not assignable to type 'string'\.$/);
  expect((await box.pkg("check main.ts", { cwd: "user" })).stderr).toContain("`number` is not assignable");
});
