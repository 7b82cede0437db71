import fs from "node:fs";
import path from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { mockRegistry } from "../../../cli/test/support/mock-registry.ts";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { metadataCacheDir } from "../src/index.ts";
import { resolveTarballUrl } from "../src/tarball-url.ts";
import { clientFor, failureOf } from "./support.ts";

const LIB = { name: "@acme/lib", version: "1.0.0" };

test("asks for the abbreviated document, compressed, unless the full one is needed", async () => {
  const registry = (await mockRegistry()).add(LIB);
  const client = clientFor(registry);
  expect((await client.metadata(LIB.name)).time).toBeUndefined();
  expect((await client.metadata(LIB.name, { full: true })).time).toHaveProperty(["1.0.0"]);
  expect(registry.requests[0].headers["accept-encoding"]).toContain("gzip");
  expect(await client.metadata("absent")).toBeUndefined();
});

test("asks whether a cached document changed, and sees a new version at once", async () => {
  const registry = (await mockRegistry()).add(LIB);
  const client = clientFor(registry);
  await client.metadata(LIB.name);
  expect(Object.keys((await client.metadata(LIB.name)).versions)).toEqual(["1.0.0"]);
  registry.add({ ...LIB, version: "1.1.0" });
  expect(Object.keys((await client.metadata(LIB.name)).versions)).toEqual(["1.0.0", "1.1.0"]);
  expect(registry.requests.map(({ status }) => status)).toEqual([200, 304, 200]);
});

test("fetches a document again when its cached copy is damaged", async () => {
  const registry = (await mockRegistry()).add(LIB);
  const box = sandbox();
  const client = clientFor(registry, { box });
  await client.metadata(LIB.name);
  const [file] = fs
    .readdirSync(metadataCacheDir(box.home))
    .map((name) => path.join(metadataCacheDir(box.home), name));
  const bytes = fs.readFileSync(file);
  fs.writeFileSync(file, bytes.fill(0, bytes.length - 30));
  expect((await client.metadata(LIB.name))["dist-tags"]).toEqual({ latest: "1.0.0" });
});

test("offline, answers from the cache of the same registry alone", async () => {
  const registry = (await mockRegistry()).add(LIB);
  const box = sandbox();
  await clientFor(registry, { box }).metadata(LIB.name, { full: true });
  const offline = clientFor(registry, { box, offline: true });
  expect((await offline.metadata(LIB.name)).versions).toHaveProperty(["1.0.0"]);
  expect(await failureOf(offline.metadata("other"))).toMatchObject({ code: "offline-miss" });
  expect(await failureOf(offline.tarball(LIB))).toMatchObject({ code: "offline-miss" });
  const elsewhere = clientFor(await mockRegistry(), { box, offline: true });
  expect(await failureOf(elsewhere.metadata(LIB.name))).toMatchObject({ code: "offline-miss" });
  expect(registry.requests).toHaveLength(1);
});

test("reads Brotli and a byte-order mark, and refuses what is not metadata", async () => {
  const registry = await mockRegistry();
  registry.intercept("/packed", (_, response) =>
    response.writeHead(200, { "content-encoding": "br" }).end(brotliCompressSync('\uFEFF{"name":"packed"}')),
  );
  registry.serve("/portal", "<html>Sign in</html>");
  const client = clientFor(registry);
  expect(await client.metadata("packed")).toEqual({ name: "packed" });
  expect(await failureOf(client.metadata("portal"))).toMatchObject({ code: "metadata-invalid" });
});

test("finds a tarball at the usual path, or else through the metadata", async () => {
  const registry = await mockRegistry();
  registry.add(LIB, { tarball: Buffer.from("usual") });
  registry.add(
    { name: "moved", version: "1.0.0" },
    { tarball: Buffer.from("moved"), tarballPath: "/blobs/7" },
  );
  const client = clientFor(registry);
  expect(String(await client.tarball(LIB))).toBe("usual");
  expect(registry.requests).toHaveLength(1);
  expect(String(await client.tarball({ name: "moved", version: "1.0.0" }))).toBe("moved");
  expect(await failureOf(client.tarball({ ...LIB, version: "9.0.0" }))).toMatchObject({
    code: "tarball-not-found",
  });
});

test.each([
  ["https://public.example.com/a/-/a-1.0.0.tgz", "https://mirror.example.com/npm/a/-/a-1.0.0.tgz"],
  ["http://mirror.example.com/npm/a.tgz", "https://mirror.example.com/npm/a.tgz"],
  ["files/a.tgz", "https://mirror.example.com/npm/files/a.tgz"],
  ["https://storage.example.com/a.tgz", "https://storage.example.com/a.tgz"],
])("a mirror that lists %s is asked for %s", (listed, expected) => {
  expect(
    resolveTarballUrl(listed, "https://mirror.example.com/npm/", "https://public.example.com/").href,
  ).toBe(expected);
});
