import fs from "node:fs";
import path from "node:path";
import { expect, vi } from "vitest";

export const ROOT = '[workspace]\nmembers = ["packages/*"]\n';

/** The files of `packages/NAME`, which is `@acme/NAME`. `toml` is added to its manifest. */
export function member(name, { entry, uses = [], toml = "", files = {} } = {}) {
  const manifest = [
    `[package]\nname = "@acme/${name}"\nversion = "1.0.0"`,
    entry ? `entry = "${entry}"` : "",
    "[dependencies]",
    ...uses.map((other) => `"@acme/${other}" = { workspace = true }`),
    toml,
  ];
  const all = Object.entries({ "pkg.toml": `${manifest.join("\n")}\n`, ...files });
  return Object.fromEntries(all.map(([file, content]) => [`packages/${name}/${file}`, content]));
}

export function typescript(name, source, options = {}) {
  const files = { "src/index.ts": source, ...options.files };
  return member(name, { entry: "src/index.ts", ...options, files });
}

/** A member that has only a package.json. */
export function plain(name, { uses = [], files = {}, ...fields } = {}) {
  const dependencies = Object.fromEntries(uses.map((other) => [`@acme/${other}`, "workspace:*"]));
  const json = { name: `@acme/${name}`, version: "1.0.0", type: "module", dependencies, ...fields };
  const all = Object.entries({ "package.json": json, ...files });
  return Object.fromEntries(all.map(([file, content]) => [`packages/${name}/${file}`, content]));
}

/** Runs a command under `--json`. `built` has the reason of each package that ran, by its short name. */
export async function report(box, args, options) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const result = await box.pkg([...words, "--json"], options);
  const { packages } = JSON.parse(result.stdout);
  expect(packages, result.stderr).toBeDefined();
  const withStatus = (wanted) =>
    Object.fromEntries(
      packages
        .filter(({ status }) => status === wanted)
        .map(({ name, reason }) => [name.replace("@acme/", ""), reason]),
    );
  return {
    ...result,
    packages,
    built: withStatus("built"),
    cached: withStatus("cached"),
    failed: withStatus("failed"),
  };
}

/** What a command that has to succeed ran, and why. */
export async function built(box, args = "build", options = {}) {
  const result = await report(box, args, options);
  expect(result.code, result.stderr).toBe(0);
  return result.built;
}

/** The files under a folder, by relative path. */
export function tree(dir) {
  const names = fs.existsSync(dir) ? fs.readdirSync(dir, { recursive: true }).sort() : [];
  const files = names.filter((name) => fs.statSync(path.join(dir, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(dir, name), "utf8")]));
}

export function eventually(check) {
  return vi.waitFor(check, { timeout: 60_000, interval: 25 });
}

/** False for a process that has ended, even if nobody has waited for it yet. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !fs.existsSync("/proc/self") || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
