import path from "node:path";
import { ensureStateDir, writeFileIfChanged } from "@pkg/files";
import type { Manifest } from "@pkg/manifest";
import { ancestors } from "../keys/tsconfig.ts";

export interface EnvironmentRequest {
  readonly rootDir: string;
  readonly manifest: Manifest;
  /** Where the user typed the command. */
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly pkgScript: string;
}

/** The user's variables, with installed commands and `pkg` on the PATH, and the names that npm sets. */
export function scriptEnvironment(request: EnvironmentRequest): NodeJS.ProcessEnv {
  const { rootDir, manifest, cwd, env } = request;
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const installed = ancestors(manifest.dir, rootDir).map((dir) => path.join(dir, "node_modules", ".bin"));
  const folders = [...installed, writeShims(request), env[pathName], path.dirname(process.execPath)];
  return {
    ...env,
    [pathName]: folders.filter(Boolean).join(path.delimiter),
    INIT_CWD: cwd,
    npm_node_execpath: process.execPath,
    npm_package_name: manifest.name,
    npm_package_version: manifest.version,
    npm_package_json: manifest.packageJson && path.join(manifest.dir, "package.json"),
  };
}

function writeShims({ rootDir, pkgScript }: EnvironmentRequest): string {
  const dir = path.join(ensureStateDir(rootDir), "bin");
  const words = [process.execPath, pkgScript];
  const quoted = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  writeFileIfChanged(path.join(dir, "pkg"), `#!/bin/sh\nexec ${quoted.join(" ")} "$@"\n`, { mode: 0o755 });
  if (process.platform === "win32") {
    const line = words.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ");
    writeFileIfChanged(path.join(dir, "pkg.cmd"), `@${line} %*\r\n`);
  }
  return dir;
}
