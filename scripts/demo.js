// `npm start`: pkg's main job on a copy of examples/shop, from the first `pkg add` to a published library.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const pkgBin = path.join(root, "cli", "bin", "pkg.cjs");
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pkg-demo-")));
const env = { ...process.env, PKG_HOME: path.join(scratch, "home") };
const running = new Set();

const styled = (code, text) =>
  process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${code}m${text}\x1b[0m` : text;
const heading = (text) => console.log(`\n${styled("1;36", `# ${text}`)}`);
const show = (folder, line) => console.log(`${styled("2", `${folder} $`)} ${styled("1", line)}`);

/** Starts pkg in a folder of the scratch area. `watch` names the stream that is read as well as shown. */
function start(folder, line, { watch, hide = false, extraEnv = {} } = {}) {
  const variables = Object.keys(extraEnv).map((name) => `${name}=… `);
  show(folder, `${variables.join("")}pkg ${line}`);
  const stdio = ["stdin", "stdout", "stderr"].map((name) => (name === watch ? "pipe" : "inherit"));
  const options = { cwd: path.join(scratch, folder), env: { ...env, ...extraEnv }, stdio };
  const child = spawn(process.execPath, [pkgBin, ...line.split(" ")], options);
  running.add(child);
  const started = { child, output: "", closed: once(child, "close").finally(() => running.delete(child)) };
  child[watch]?.setEncoding("utf8").on("data", (text) => {
    started.output += text;
    if (!hide) process.stdout.write(text);
  });
  return started;
}

async function pkg(folder, line, options) {
  const started = start(folder, line, options);
  const [code] = await started.closed;
  if (code !== 0) throw new Error(`\`pkg ${line}\` failed`);
  return started.output.trim();
}

/** Starts a server, and gives what it says that it listens on. */
async function serve(folder, line, watch) {
  const started = start(folder, line, { watch });
  const ended = started.closed.then(() => true);
  for (;;) {
    const address = started.output.match(/listening on (\S+)\s/)?.[1];
    if (address) return address;
    const more = once(started.child[watch], "data").then(() => false);
    if (await Promise.race([ended, more])) throw new Error(`\`pkg ${line}\` ended before it listened`);
  }
}

/** Copies the example without the two dependencies that the demonstration adds. */
function copyShop() {
  const isSource = (file) => !["node_modules", "dist", ".pkg", "pkg.lock"].includes(path.basename(file));
  fs.cpSync(path.join(root, "examples", "shop"), path.join(scratch, "shop"), {
    recursive: true,
    filter: isSource,
  });
  const manifest = path.join(scratch, "shop", "apps", "storefront", "pkg.toml");
  fs.writeFileSync(
    manifest,
    fs.readFileSync(manifest, "utf8").replace(/^("@stdlib\/http"|nanoid) =.*\r?\n/gm, ""),
  );
}

async function runShop() {
  const app = "shop/apps/storefront";
  heading("Add a package of the standard library, and one from npm");
  await pkg(app, "add @stdlib/http");
  await pkg(app, "add nanoid");

  heading("Build the TypeScript and Corvid packages, then again from the cache");
  await pkg("shop", "build");
  await pkg("shop", "build");

  heading("Run the storefront, and ask it for a quote");
  const port = await serve(app, "run src/main.ts 0", "stderr");
  const url = `http://127.0.0.1:${port}/quote/tea/12`;
  show("shop", `curl ${url}`);
  const response = await fetch(url);
  console.log(await response.text());
  if (!response.ok) throw new Error(`the storefront answered ${response.status}`);
}

async function useLibrary(registry) {
  heading("Add the published library to an empty project, and run it");
  await pkg(".", "init till --lang corvid");
  await pkg("till", `add @acme/pricing --registry ${registry}`);
  const program = [
    'import "@acme/pricing" use { quote }',
    "",
    "agent main() -> Result<String, String>:",
    '    let order = quote("mug", 2)?',
    '    return Ok("two mugs, delivered: " + order.total)',
    "",
  ].join("\n");
  fs.writeFileSync(path.join(scratch, "till", "src", "main.cor"), program);
  show("till", "cat src/main.cor");
  process.stdout.write(program);
  await pkg("till", "run");
}

async function demonstrate() {
  copyShop();
  heading("Start a registry on this machine, and make a token for it");
  const registry = await serve(".", "registry serve --data registry --port 0 --log-level warn", "stdout");
  const token = await pkg(".", "registry token create --data registry --user acme", {
    watch: "stdout",
    hide: true,
  });
  await runShop();
  heading("Publish the shop's libraries");
  for (const name of ["money", "pricing"]) {
    await pkg(`shop/packages/${name}`, `publish --registry ${registry}`, { extraEnv: { PKG_TOKEN: token } });
  }
  await useLibrary(registry);
}

async function cleanUp() {
  const closed = [...running].map((child) => once(child, "close"));
  for (const child of running) child.kill();
  await Promise.all(closed);
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}

/** Where Node came with the system, only root can write to npm's prefix. */
function installLine() {
  const prefix = process.env.npm_config_global_prefix;
  try {
    if (prefix && process.platform !== "win32") fs.accessSync(prefix, fs.constants.W_OK);
  } catch (error) {
    if (error.code !== "ENOENT")
      return "npm install --global . --prefix ~/.local  # with ~/.local/bin on your PATH";
  }
  return "npm install --global .";
}

// Ending the children fails the step under way, which leads to the clean-up below.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    for (const child of running) child.kill();
  });
}

try {
  await demonstrate();
} catch (error) {
  console.error(`\nThe demonstration stopped: ${error.message}`);
  process.exitCode = 1;
} finally {
  await cleanUp();
}

if (!process.exitCode) {
  heading("Done, and cleaned up. To put `pkg` on your PATH, run this in the checkout:");
  console.log(installLine());
}
