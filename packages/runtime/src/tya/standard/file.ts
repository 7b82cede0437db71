import fs from "node:fs";
import { needBytes, needText, performing } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { decode } from "../utf8.ts";

function onPath<Result>(
  user: string,
  path: unknown,
  action: (path: string) => Result,
  ...more: unknown[]
): Result | null {
  const file = needText(user, path);
  return performing(user, [file, ...more], () => action(file));
}

function write(path: unknown, content: unknown): unknown {
  const bytes = needBytes("file.write", content);
  return onPath("file.write", path, (file) => fs.writeFileSync(file, bytes), content);
}

function allows(file: string, mode: number): boolean {
  try {
    fs.accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

function describe(file: string): Record<string, unknown> {
  const stats = fs.statSync(file);
  return {
    kind: stats.isFile() ? "file" : stats.isDirectory() ? "dir" : "other",
    size: stats.size,
    readable: allows(file, fs.constants.R_OK),
    writable: allows(file, fs.constants.W_OK),
    executable: allows(file, fs.constants.X_OK),
  };
}

export const functions = {
  read: (path: unknown): unknown => onPath("file.read", path, (file) => decode(fs.readFileSync(file))),
  read_bytes: (path: unknown): unknown => onPath("file.read_bytes", path, (file) => fs.readFileSync(file)),
  write,
  write_bytes: write,
  "exists?": (path: unknown): unknown =>
    typeof path === "string" && onPath("file.exists?", path, fs.existsSync),
  remove: (path: unknown): unknown => onPath("file.remove", path, fs.unlinkSync),
  rename: (from: unknown, to: unknown): unknown =>
    onPath("file.rename", from, (file) => fs.renameSync(file, needText("file.rename", to)), to),
  stat: (path: unknown): unknown => onPath("file.stat", path, describe),
};

export const members = classModule("File", functions);
