import path from "node:path";

/** Holds the project's root while an install runs a script there. */
export const INSTALLING_VARIABLE = "PKG_INSTALLING";

/** Holds one folder for each instance, and pkg's records of them. */
export function packagesDir(root: string): string {
  return path.join(root, "node_modules", ".pkg");
}

export function statePath(root: string): string {
  return path.join(packagesDir(root), ".state.json");
}

export function stampPath(root: string): string {
  return path.join(packagesDir(root), ".up-to-date.json");
}

/** Whether this process was started by a script of an install that is under way in the project. */
export function isInsideInstall(root: string): boolean {
  return process.env[INSTALLING_VARIABLE] === root;
}
