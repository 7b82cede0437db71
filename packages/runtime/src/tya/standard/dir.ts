import fs from "node:fs";
import { needText, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";

export const functions = {
  list: (path: unknown): string[] =>
    raising("dir.list", () => fs.readdirSync(needText("dir.list", path))).sort(),
  mkdir: (path: unknown): unknown =>
    raising("dir.mkdir", () => fs.mkdirSync(needText("dir.mkdir", path))) ?? null,
  rmdir: (path: unknown): unknown =>
    raising("dir.rmdir", () => fs.rmdirSync(needText("dir.rmdir", path))) ?? null,
};

export const members = classModule("Dir", functions);
