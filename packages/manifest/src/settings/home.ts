import os from "node:os";
import path from "node:path";
import type { Environment } from "./model.ts";

/** The folder of the store, caches and credentials. */
export function pkgHome(env: Environment, platform: NodeJS.Platform = process.platform): string {
  if (env.PKG_HOME) return path.resolve(expandTilde(env.PKG_HOME, env));
  const home = userHome(env, platform);
  if (platform === "win32") return path.join(env.LOCALAPPDATA || path.join(home, "AppData", "Local"), "pkg");
  if (env.XDG_DATA_HOME && path.isAbsolute(env.XDG_DATA_HOME)) return path.join(env.XDG_DATA_HOME, "pkg");
  if (platform === "darwin") return path.join(home, "Library", "Application Support", "pkg");
  return path.join(home, ".local", "share", "pkg");
}

export function userHome(env: Environment, platform: NodeJS.Platform = process.platform): string {
  return (platform === "win32" ? env.USERPROFILE : env.HOME) || os.homedir();
}

/** No shell expands `~` in a settings file or in a CI system's variables. */
export function expandTilde(file: string, env: Environment): string {
  return /^~($|[/\\])/.test(file) ? path.join(userHome(env), file.slice(1)) : file;
}
