import fs from "node:fs";
import path from "node:path";
import { isFile, portableRelative, writeFileIfChanged } from "@pkg/files";
import { isJavaScript } from "../archive/facts.ts";
import { listFolder, remove, removeIfEmpty } from "../folders.ts";
import { createLink, readLink } from "./links.ts";

const SHEBANG_BYTES = 256;

export interface BinTarget {
  readonly file: string;
  /** The file may lack a `#!` line or its execute bit, or be yet to be built, so a link to it would not do. */
  readonly needsLauncher: boolean;
}

/** Makes a `.bin` folder hold exactly these commands. */
export async function syncBins(binDir: string, commands: ReadonlyMap<string, BinTarget>): Promise<void> {
  const isWindows = process.platform === "win32";
  for (const name of listFolder(binDir)) {
    const command = isWindows ? name.replace(/\.(cmd|ps1)$/i, "") : name;
    if (!commands.has(command)) remove(path.join(binDir, name));
  }
  if (commands.size === 0) return void removeIfEmpty(binDir);
  fs.mkdirSync(binDir, { recursive: true });
  for (const [command, { file, needsLauncher }] of commands) {
    const bin = path.join(binDir, command);
    if (isWindows) await writeWindowsShims(bin, file);
    else if (needsLauncher) writeLauncher(bin, file);
    else linkBin(bin, file);
  }
}

function linkBin(bin: string, file: string): void {
  const text = path.relative(path.dirname(bin), file);
  if (readLink(bin) === text) return;
  remove(bin);
  createLink(bin, text);
}

function writeLauncher(bin: string, file: string): void {
  const stats = fs.lstatSync(bin, { throwIfNoEntry: false });
  // Writing through an older link would overwrite the file that it leads to.
  if (stats && !(stats.isFile() && stats.mode & 0o100)) remove(bin);
  const target = `"$(dirname "$self")"/${shellQuote(portableRelative(path.dirname(bin), file))}`;
  const script = [
    "#!/bin/sh",
    'self="$0"',
    'if [ -L "$self" ]; then self="$(readlink -f "$self")"; fi',
    `exec ${[...interpreterOf(file).map(shellQuote), target].join(" ")} "$@"`,
  ];
  writeFileIfChanged(bin, `${script.join("\n")}\n`, { mode: 0o777 });
}

/** The words of the file's `#!` line, or else what its name suggests. None means that it starts itself. */
function interpreterOf(file: string): string[] {
  const shebang = /^\uFEFF?#!(.*)/.exec(readStart(file))?.[1]?.trim();
  if (shebang) return shebang.split(/\s+/).filter((word) => word !== "-S");
  return isJavaScript(file) ? ["node"] : [];
}

function readStart(file: string): string {
  if (!isFile(file)) return "";
  const start = Buffer.alloc(SHEBANG_BYTES);
  const descriptor = fs.openSync(file, "r");
  try {
    return start.toString("utf8", 0, fs.readSync(descriptor, start));
  } finally {
    fs.closeSync(descriptor);
  }
}

function shellQuote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** Writes launchers for cmd, PowerShell and a POSIX shell. */
export async function writeWindowsShims(bin: string, file: string): Promise<void> {
  const { default: cmdShim } = await import("@zkochan/cmd-shim");
  // The library reads the target for its `#!` line, and would fail on one that is yet to be built.
  const readFile = (_file: string, _encoding: string, done: (error: null, text: string) => void): void =>
    done(null, readStart(file));
  await cmdShim(file, bin, { createCmdFile: true, fs: { ...fs, readFile } as unknown as typeof fs });
}
