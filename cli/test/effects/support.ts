import fs from "node:fs";
import { expect } from "vitest";
import { project } from "../dependencies/project.ts";
import { publishCorvid } from "../installing/published.ts";

export const PURE = "public agent ask(url: String) -> Bool:\n    true\n";
export const ONLINE =
  'import "@stdlib/http" as http\npublic agent ask(url: String) -> Bool:\n    http.get(url).is_ok()\n';
export const relaying = (name) =>
  `import "${name}" as inner\npublic agent relay(url: String) -> Bool:\n    inner.ask(url)\n`;

export const DENY_NET = '[policy]\ndeny-effects = ["net"]\n';

/** A manifest named `app`, with each of `names` at any version. */
export const app = (names = [], rest = "") =>
  `[package]\nname = "app"\n\n[dependencies]\n${names.map((name) => `"${name}" = "*"\n`).join("")}\n${rest}`;

/** A project whose registry holds Corvid and npm packages. `relay` calls `client`, which uses the network. */
export async function withLibraries(files) {
  const { box, registry, publish } = await project(files, {
    "leaf@1.0.0": {},
    "plain@1.0.0": { dependencies: { leaf: "1" } },
    "wrapper@1.0.0": { dependencies: { client: "1" } },
  });
  const corvid = (id, source, { uses = [], fields, files } = {}) => {
    const dependencies = Object.fromEntries(uses.map((name) => [name, "*"]));
    const lines = ["@stdlib/http", ...uses].map((name) => `"${name}" = "*"\n`);
    const settings = `[dependencies]\n${lines.join("")}`;
    publishCorvid(registry, id, source, { settings, files, fields: { dependencies, ...fields } });
  };
  corvid("pure@1.0.0", PURE);
  corvid("client@1.0.0", ONLINE);
  corvid("relay@1.0.0", relaying("client"), { uses: ["client"] });
  return { box, registry, publish, corvid };
}

export function recordedEffects(box) {
  const sections = box.read("pkg.lock").matchAll(/^\[packages\."([^"]+)"\]\n(?:.+\n)*?effects = (.*)/gm);
  return Object.fromEntries([...sections].map(([, id, list]) => [id, JSON.parse(list)]));
}

/** Runs a command that must fail and leave the project as it was. Gives what it said. */
export async function refused(box, args, options) {
  const snapshot = () => ({
    texts: ["pkg.toml", "package.json", "pkg.lock"].map((name) => box.exists(name) && box.read(name)),
    installed:
      box.exists("node_modules") && fs.readdirSync(box.path("node_modules"), { recursive: true }).sort(),
  });
  const before = snapshot();
  const { code, stderr } = await box.pkg(args, options);
  expect({ code, stderr }).toMatchObject({ code: 1 });
  expect(snapshot()).toEqual(before);
  return stderr;
}
