import fs from "node:fs";
import { needText, performing } from "../arguments.ts";
import { classModule } from "../classes.ts";

function onFolder(user: string, action: (folder: string) => unknown): (path: unknown) => unknown {
  return (path) => {
    const folder = needText(user, path);
    return performing(user, [folder], () => action(folder));
  };
}

export const functions = {
  list: onFolder("dir.list", (folder) => fs.readdirSync(folder).sort()),
  mkdir: onFolder("dir.mkdir", fs.mkdirSync),
  rmdir: onFolder("dir.rmdir", fs.rmdirSync),
};

export const members = classModule("Dir", functions);
