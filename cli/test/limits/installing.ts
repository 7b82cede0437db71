import { gzipSync } from "node:zlib";
import { mockRegistry } from "../support/mock-registry.ts";
import { tarballOf, tarOf } from "../support/tarball.ts";
import { cappedSandbox, gzipBomb, refusalOf, writeSparse } from "./capped.ts";
import { constant, figure } from "./source.ts";

const LIB = { name: "lib", version: "1.0.0" };

/** Adds `lib` from a registry that `prepare` has set up. */
const adding = (prepare) => async (limit) => {
  const registry = await mockRegistry();
  prepare(registry, limit);
  return refusalOf(cappedSandbox({ "package.json": {} }), ["add", "lib", "--registry", registry.url]);
};
const unpacking = (make) => adding((registry, limit) => registry.add(LIB, { tarball: make(limit) }));
const answering = (answer) =>
  adding((registry, limit) => registry.intercept(/lib/, (_, response) => answer(response, limit)));

/** Each level gives the last package a choice of two versions of one more peer. */
function doublePeers(registry, limit) {
  const levels = Array.from({ length: Math.ceil(Math.log2(limit)) }, (_, level) => level);
  const nameOf = (level) => (level === 0 ? "lib" : `level${level}`);
  const add = (name, fields, version = "1.0.0") => registry.add({ name, version, ...fields });
  for (const level of levels) {
    add(nameOf(level), { dependencies: { [`way${level}-1`]: "1", [`way${level}-2`]: "1" } });
    for (const major of ["1", "2"]) {
      add(`peer${level}`, {}, `${major}.0.0`);
      add(`way${level}-${major}`, { dependencies: { [`peer${level}`]: major, [nameOf(level + 1)]: "1" } });
    }
  }
  const peerDependencies = Object.fromEntries(levels.map((level) => [`peer${level}`, "*"]));
  add(nameOf(levels.length), { peerDependencies });
}

function manyEntries(limit) {
  const header = tarOf([{ path: "package/a" }]).subarray(0, 512);
  return gzipSync(Buffer.alloc(header.length * (limit + 1), header), { level: 1 });
}

function packLarge(limit) {
  const box = cappedSandbox({ "package.json": { ...LIB, scripts: { build: "true" } } });
  writeSparse(box, "data.bin", limit + 1);
  return refusalOf(box, "pack");
}

function patchLarge(limit) {
  const box = cappedSandbox({ "pkg.toml": '[patches]\nlib = "lib.patch"\n' });
  writeSparse(box, "lib.patch", limit + 1);
  return refusalOf(box, "install");
}

export const INSTALLING = {
  "Packages in a graph, once for each set of peers": [constant("solver MAX_INSTANCES"), adding(doublePeers)],
  "A download": [
    constant("registry-client MAX_DOWNLOAD_BYTES"),
    answering((response, n) => response.writeHead(200, { "content-length": n + 1 }).write("{")),
  ],
  "One package's metadata, decompressed": [
    constant("registry-client MAX_METADATA_BYTES"),
    answering((response, n) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipBomb(n))),
  ],
  "A tarball, unpacked": [constant("installer MAX_UNPACKED_BYTES"), unpacking(gzipBomb)],
  "Entries in a tarball": [constant("installer/limits MAX_ENTRIES"), unpacking(manyEntries)],
  "Characters in a tarball's path": [
    constant("installer MAX_PATH_LENGTH"),
    unpacking((n) => tarballOf([{ path: "package/".padEnd(n + 1, "a") }])),
  ],
  "An extended header in a tarball": [
    constant("installer MAX_EXTENDED_HEADER_BYTES"),
    unpacking((n) => tarballOf([{ path: "PaxHeader", type: "pax", content: "a".repeat(n + 1) }])),
  ],
  "The files of a package that is packed": [constant("packer MAX_UNPACKED_BYTES"), packLarge],
  "A patch": [constant("installer MAX_PATCH_BYTES"), patchLarge],
  Redirects: [
    constant("registry-client MAX_REDIRECTS"),
    answering((response) => response.writeHead(302, { location: "/lib" }).end()),
  ],
  "Time to connect": [constant("registry-client CONNECT_TIMEOUT_MS")],
  "Silence from a registry": [figure("manifest", /"fetch-timeout"\) \?\? ([\d_]+)/)],
  "Further attempts after a failure": [
    figure("manifest", /"fetch-retries"\) \?\? (\d+)/),
    adding((registry, n) =>
      registry.add(LIB).fail("/lib", 503, { times: n + 1, headers: { "retry-after": 0 } }),
    ),
  ],
  "A `Retry-After` that is waited for": [
    constant("registry-client MAX_RETRY_AFTER_MS"),
    answering((response, ms) => response.writeHead(429, { "retry-after": ms / 1000 + 1 }).end()),
  ],
  "Connections to one host": [constant("registry-client CONNECTIONS")],
  "One git command": [constant("installer GIT_TIMEOUT_MS")],
  "A registry's signing keys": [constant("registry-client MAX_KEYS_BYTES")],
  "Signatures of one version": [constant("registry-client MAX_SIGNATURES")],
  "Time to wait for signing keys, without a policy": [constant("installer PATIENCE_MS")],
  "Verified signatures that are remembered for a registry": [constant("installer/verified MAX_ENTRIES")],
  "A registry's advisories": [constant("registry-client MAX_ADVISORY_BYTES")],
};
