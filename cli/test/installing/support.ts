import fs from "node:fs";
import path from "node:path";

export { project, toml } from "../dependencies/project.ts";

export const app = (dependencies, rest = {}) => ({ name: "app", version: "1.0.0", dependencies, ...rest });

export const allowing = (...names) => ({ pkg: { install: { "allow-scripts": names } } });

/** Every file and link under a folder, with its content or its target. pkg's own records are left out. */
export function treeOf(dir, prefix = "") {
  const tree = {};
  for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
    const [file, name] = [path.join(dir, entry.name), prefix + entry.name];
    if (entry.isDirectory()) Object.assign(tree, treeOf(file, `${name}/`));
    else if (entry.isSymbolicLink()) tree[name] = `-> ${fs.readlinkSync(file)}`;
    else if (!name.startsWith(".pkg/.")) tree[name] = fs.readFileSync(file, "utf8");
  }
  return tree;
}

export function installedFolders(box) {
  return fs
    .readdirSync(box.path("node_modules/.pkg"))
    .filter((name) => name.includes("@"))
    .sort();
}

/** The file in the store that has exactly this text. */
export function storedFile(box, text) {
  const dir = path.join(box.home, "store/v1/files");
  const name = Object.entries(treeOf(dir)).find(([, content]) => content === text)?.[0];
  return name && path.join(dir, name);
}

export async function report(box, command, options) {
  return JSON.parse((await box.ok(`${command} --json`, options)).stdout);
}
