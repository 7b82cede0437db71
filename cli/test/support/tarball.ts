import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

const BLOCK = 512;
const TYPE_FLAGS = { file: "0", hardlink: "1", symlink: "2", directory: "5", pax: "x", longname: "L" };

export function header({ path, type = "file", mode = 0o644, target = "" }, size) {
  const block = Buffer.alloc(BLOCK);
  block.write(path, 0, 100);
  block.write(mode.toString(8).padStart(7, "0"), 100);
  block.write(size.toString(8).padStart(11, "0"), 124);
  block.write("00000000000", 136);
  block.write(" ".repeat(8), 148);
  block.write(TYPE_FLAGS[type], 156);
  block.write(target, 157, 100);
  block.write("ustar\u000000", 257);
  const sum = block.reduce((total, byte) => total + byte, 0);
  block.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  return block;
}

function paxRecord(key, value) {
  const rest = ` ${key}=${value}\n`;
  let length = Buffer.byteLength(rest);
  while (String(length).length + Buffer.byteLength(rest) !== length) length++;
  return `${length}${rest}`;
}

function blocks(entry) {
  const content = Buffer.from(entry.content ?? "");
  const padding = Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK);
  const own = [header(entry, content.length), content, padding];
  if (Buffer.byteLength(entry.path) <= 100) return own;
  return [...blocks({ path: "PaxHeader", type: "pax", content: paxRecord("path", entry.path) }), ...own];
}

/** A tar archive of exactly these entries, however odd: `{ path, content, mode, type, target }`. */
export function tarOf(entries) {
  return Buffer.concat([...entries.flatMap(blocks), Buffer.alloc(2 * BLOCK)]);
}

export function tarballOf(entries) {
  return gzipSync(tarOf(entries));
}

/** A package's tarball. By default its index.js exports `name@version`. */
export function packageTarball(manifest, files = {}) {
  const all = {
    "package.json": JSON.stringify(manifest),
    "index.js": `module.exports = ${JSON.stringify(`${manifest.name}@${manifest.version}`)};\n`,
    ...files,
  };
  return tarballOf(Object.entries(all).map(([name, content]) => ({ path: `package/${name}`, content })));
}

export function integrityOf(bytes, algorithm = "sha512") {
  return `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
}
