import { expect, test } from "vitest";
import { mockRegistry } from "../../../cli/test/support/mock-registry.ts";
import { clientFor, failureOf } from "./support.ts";

const LIB = { name: "lib", version: "1.0.0" };
const tokenLine = (url, token) => `${url.replace("http:", "")}:_authToken=${token}`;
const sent = (registry) => registry.requests.map(({ headers }) => headers.authorization);

test("chooses credentials again after each redirect", async () => {
  const [registry, storage] = [await mockRegistry(), await mockRegistry()];
  registry.fail(/tgz$/, 302, { headers: { location: `${storage.url}public/a` } });
  storage.fail("/public/a", 307, { headers: { location: "/private/a" } });
  storage.serve("/private/a", "bytes");
  const npmrc = [tokenLine(`${storage.url}private/`, "for-storage")];
  const client = clientFor(registry, { npmrc, env: { PKG_TOKEN: "for-registry" } });
  expect(String(await client.tarball(LIB))).toBe("bytes");
  expect(sent(registry)).toEqual(["Bearer for-registry"]);
  expect(sent(storage)).toEqual([undefined, "Bearer for-storage"]);
});

test("sends no token to the other server at which a registry lists a tarball", async () => {
  const [registry, storage] = [await mockRegistry(), await mockRegistry()];
  const client = clientFor(registry, { env: { PKG_TOKEN: "secret" } });
  await client.tarball({ ...LIB, url: storage.serve("/lib.tgz", "bytes") });
  expect(sent(storage)).toEqual([undefined]);
});

test("keeps credentials given for one request at their own origin", async () => {
  const [registry, other] = [await mockRegistry(), await mockRegistry()];
  registry.fail("/login", 307, { headers: { location: other.url } });
  await clientFor(registry).request({ url: `${registry.url}login`, authorization: "Basic YTpi" });
  expect([sent(registry), sent(other)]).toEqual([["Basic YTpi"], [undefined]]);
});

test("asks a scope's own registry with its own token", async () => {
  const [registry, scoped] = [await mockRegistry(), await mockRegistry()];
  scoped.add({ name: "@acme/lib", version: "1.0.0" }).token = "acme";
  const client = clientFor(registry, {
    npmrc: [`@acme:registry=${scoped.url}`, tokenLine(scoped.url, "acme")],
  });
  expect((await client.metadata("@acme/lib")).name).toBe("@acme/lib");
  expect(registry.requests).toEqual([]);
});

test("says whether a refusal followed credentials, and never prints them", async () => {
  const registry = (await mockRegistry()).add(LIB);
  registry.token = "right";
  expect((await failureOf(clientFor(registry).metadata("lib"))).cause).toContain("pkg has no credentials");
  const refusal = await failureOf(clientFor(registry, { env: { PKG_TOKEN: "wrong-token" } }).metadata("lib"));
  expect(refusal).toMatchObject({
    code: "network-unauthorized",
    cause: expect.stringContaining("were sent"),
  });
  expect(JSON.stringify(refusal)).not.toContain("wrong-token");
});

test("stops at a loop of redirects, and at one that leaves HTTP", async () => {
  const registry = await mockRegistry();
  registry.fail("/loop", 302, { headers: { location: "/loop" } });
  registry.fail("/away", 302, { headers: { location: "data:,{}" } });
  const client = clientFor(registry);
  expect(await failureOf(client.metadata("loop"))).toMatchObject({ code: "network-redirect" });
  expect(await failureOf(client.metadata("away"))).toMatchObject({ code: "network-redirect" });
});
