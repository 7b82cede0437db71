// Takes a fresh clone to a working `pkg` with only Node and npm: get pnpm, install, build.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const toolsDir = path.join(root, ".tools");
const pnpmDir = path.join(toolsDir, "node_modules", "pnpm");
const installStamp = path.join(root, "node_modules", ".setup-stamp");

const env = {
  ...withoutCallersInstallOptions(process.env),
  PATH: [path.join(toolsDir, "node_modules", ".bin"), process.env.PATH].join(path.delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** `npm install -g git+…` and `npm pack --dry-run` run this script; their options are not for our installs. */
function withoutCallersInstallOptions(variables) {
  const option = /^npm_config_(global|location|prefix|local_prefix|dry_run|omit|production|force|json)$/i;
  return Object.fromEntries(Object.entries(variables).filter(([name]) => !option.test(name)));
}

function run(command, args, cwd = root) {
  // Standard output stays clean for the caller: `npm pack` prints the tarball's name there.
  const shell = process.platform === "win32" && command === "npm";
  const result = spawnSync(command, args, { cwd, env, shell, stdio: ["ignore", 2, 2] });
  if (result.status === 0) return;
  console.error(`setup failed: ${result.error?.message ?? [command, ...args].join(" ")}`);
  process.exit(1);
}

function readIfPresent(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}

function getPnpm() {
  const { packageManager } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const installed = JSON.parse(readIfPresent(path.join(pnpmDir, "package.json")) ?? "{}");
  if (`pnpm@${installed.version}` === packageManager) return;
  fs.mkdirSync(toolsDir, { recursive: true });
  fs.writeFileSync(path.join(toolsDir, "package.json"), '{ "private": true }\n');
  run("npm", ["install", "--prefix", ".tools", "--no-save", "--no-audit", "--no-fund", packageManager]);
}

function install() {
  const lockfile = fs.readFileSync(path.join(root, "pnpm-lock.yaml"));
  const stamp = createHash("sha256").update(lockfile).digest("hex");
  if (readIfPresent(installStamp) === stamp) return;
  // npm fills node_modules its own way before it prepares a git dependency.
  if (!fs.existsSync(path.join(root, "node_modules", ".pnpm"))) {
    fs.rmSync(path.join(root, "node_modules"), { recursive: true, force: true });
  }
  run(process.execPath, [
    path.join(pnpmDir, "bin", "pnpm.cjs"),
    "install",
    "--frozen-lockfile",
    "--prod=false",
    // No dependency needs a script, and the root's `prepare` is this very file.
    "--ignore-scripts",
    "--config.confirm-modules-purge=false",
    "--config.update-notifier=false",
  ]);
  fs.writeFileSync(installStamp, stamp);
}

function build() {
  // turbo restores into the folder as it stands, which would keep chunks of an older bundle.
  fs.rmSync(path.join(root, "cli", "dist"), { recursive: true, force: true });
  const turbo = path.join(root, "node_modules", "turbo", "bin", "turbo");
  run(process.execPath, [turbo, "run", "build", "--filter=@pkg/cli", "--output-logs=errors-only"]);
}

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone, and under `--global` that
 * replaces the package's folder with a link to the clone, which is then deleted. Put the folder back.
 */
function mendGlobalGitInstall() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isThatInnerInstall } = process.env;
  if (!prefix || isThatInnerInstall || !path.basename(root).startsWith("git-clone")) return;
  const folder = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "pkg");
  const isLink = fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || !fs.existsSync(folder) || fs.realpathSync(folder) !== fs.realpathSync(root)) return;
  fs.rmSync(folder);
  fs.mkdirSync(folder);
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ dependencies }));
  run("npm", ["install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"], folder);
}

getPnpm();
install();
build();
mendGlobalGitInstall();
