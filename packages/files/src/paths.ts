import path from "node:path";

/** A relative path with forward slashes, as stored files and import specifiers spell it on any system. */
export function portableRelative(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join("/");
}

/** True for the folder itself too. */
export function isInside(dir: string, file: string): boolean {
  const relative = path.relative(dir, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}
