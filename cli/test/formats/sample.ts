// Writes one of everything that users keep, as the built command stores it today.
import fs from "node:fs";
import path from "node:path";
import * as tar from "tar";
import { copyExample } from "../support/copy-example.ts";
import { startRegistry } from "../support/registry.ts";
import { REPO_ROOT } from "../support/sandbox.ts";

export const PASSWORD = "correct horse";
export const LIBRARIES = ["orders", "quotes", "tariff", "tracking"];

const APP = {
  "app/pkg.toml": '[package]\nname = "app"\nentry = "src/main.cor"\n\n[policy]\ndeny-effects = ["net"]\n',
  "app/src/main.cor": `import "@parcels/quotes" use { quote_sheet }
import "@stdlib/io" as io

agent main() -> Result<String, io.IoError>:
    for quote in quote_sheet(io.read_file("orders.txt")?):
        io.print(quote)
    return Ok("done")
`,
};

async function publishLibraries(box) {
  const registry = await startRegistry(box, { location: ["--data", "registry"] });
  const { env, admin } = registry;
  await admin(["user", "add", "reader"], { input: `${PASSWORD}\n` });
  await admin("team add post --scope @parcels --user publisher --user reader".split(" "));
  await box.ok("publish --workspace", { cwd: "parcels", env });
  await box.ok(["deprecate", "@parcels/tariff", "prices have risen"], { env });
  return registry;
}

/** A registry publishes the whole standard library, and @stdlib/db would bring a megabyte of SQLite into the sample. */
function useCommandWithoutDb(box) {
  const copy = path.join(box.root, "command");
  const filter = (file) => !file.endsWith(path.join("stdlib", "db"));
  for (const name of ["bin", "dist"])
    fs.cpSync(path.join(REPO_ROOT, "cli", name), path.join(copy, name), { recursive: true, filter });
  fs.symlinkSync(path.join(REPO_ROOT, "node_modules"), path.join(copy, "node_modules"), "junction");
  box.bin = path.join(copy, "bin/pkg.cjs");
}

export async function writeSample(box, dir) {
  useCommandWithoutDb(box);
  copyExample(box, "parcels");
  const registry = await publishLibraries(box);
  box.write({ ...APP, "app/orders.txt": box.read("parcels/apps/dispatch/orders.txt") });
  await box.ok("add @parcels/quotes @stdlib/io", { cwd: "app", env: registry.env });
  const { stdout } = await box.ok("run --record run.trace src/main.cor", { cwd: "app" });
  await registry.admin(["backup", "backup"]);
  await registry.stop();

  const isKept = (file) => !["node_modules", ".pkg"].includes(path.basename(file));
  fs.cpSync(box.path("app"), path.join(dir, "app"), { recursive: true, filter: isKept });
  fs.writeFileSync(path.join(dir, "output.txt"), stdout);
  fs.copyFileSync(
    box.path("app/node_modules/@parcels/quotes/dist/interface.json"),
    path.join(dir, "interface.json"),
  );
  for (const name of LIBRARIES) await box.ok(["pack", "--out", dir], { cwd: `parcels/packages/${name}` });
  const archive = (name, cwd, folders) =>
    tar.create({ file: path.join(dir, name), cwd, gzip: true, portable: true }, folders);
  await archive("registry.tgz", box.dir, ["registry", "backup"]);
  // The store's list of projects is left out, since it holds paths.
  await archive("store.tgz", box.home, ["store/v1/files", "store/v1/packages"]);
}
