import path from "node:path";
import type { Pin } from "@pkg/lockfile";
import { isCompiledPackage } from "@pkg/manifest";
import { binsOf, type PackageFacts } from "../archive/facts.ts";
import { readFolderManifest, walkFolder } from "../sources/folder.ts";
import type { BinTarget } from "./bins.ts";
import type { Folder, Layout, Pins } from "./plan.ts";

export type FactsOf = (folder: Folder) => PackageFacts | undefined;

/** The commands that some dependencies bring. Where two bring the same, the package named after it wins. */
export function commandsOf(layout: Layout, pins: Pins, factsOf: FactsOf): Map<string, BinTarget> {
  const commands = new Map<string, BinTarget>();
  for (const [name, { pin }] of pins) {
    for (const [command, target] of commandsOfPin(layout, pin, factsOf)) {
      if (!commands.has(command) || command === path.posix.basename(name)) commands.set(command, target);
    }
  }
  return commands;
}

function commandsOfPin(layout: Layout, pin: Pin, factsOf: FactsOf): [string, BinTarget][] {
  if (pin.kind !== "instance") {
    return localCommands(layout, pin.path).map(([command, file]) => [command, { file, needsLauncher: true }]);
  }
  const folder = layout.folderOf(pin);
  if (!folder) return [];
  return (factsOf(folder)?.bins ?? []).map(({ command, file, needsNode }) => [
    command,
    { file: path.join(folder.packageDir, file), needsLauncher: needsNode === true },
  ]);
}

/** Those of a workspace member or a linked folder, whose files are the user's and are left as they are. */
function localCommands(layout: Layout, relative: string): [command: string, file: string][] {
  const dir = path.resolve(layout.root, relative);
  const member = layout.manifestAt(relative);
  if (member && isCompiledPackage(member)) {
    return [...member.bin.keys()].map((command) => [
      command,
      path.join(dir, "dist", "_pkg", "bin", `${command}.js`),
    ]);
  }
  if (member?.bin.size) return [...member.bin].map(([command, file]) => [command, path.join(dir, file.path)]);
  const manifest = readFolderManifest(dir) ?? {};
  const files = manifest.directories && !manifest.bin ? walkFolder(dir).files : [];
  return binsOf(manifest, files).map(({ command, file }) => [command, path.join(dir, file)]);
}
