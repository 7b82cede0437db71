import { homedir } from "node:os";
import { posix } from "node:path";
import { needArray, needText } from "../arguments.ts";
import { classModule } from "../classes.ts";

function clean(path: unknown): string {
  return posix.normalize(needText("path.clean", path)).replace(/(?<=.)\/$/, "");
}

export const functions = {
  basename: (path: unknown): string => posix.basename(needText("path.basename", path)),
  dirname: (path: unknown): string => posix.dirname(needText("path.dirname", path)),
  extname: (path: unknown): string => posix.extname(needText("path.extname", path)),
  clean,
  join: (parts: unknown): string => clean(needArray("path.join", parts).join("/")),
  expand_user: (path: unknown): string => needText("path.expand_user", path).replace(/^~(?=\/|$)/, homedir),
};

export const members = classModule("Path", functions);
