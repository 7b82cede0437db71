import { expect, test } from "vitest";
import { mockRegistry } from "../../../cli/test/support/mock-registry.ts";
import { delayAfterResponse } from "../src/retry.ts";
import { clientFor, failureOf } from "./support.ts";

const LIB = { name: "lib", version: "1.0.0" };

test("tries again after a server's error, a cut connection and a silence", async () => {
  const registry = (await mockRegistry()).add(LIB);
  registry.fail("/lib", 503, { times: 1 });
  registry.cut("/lib", { times: 1 });
  registry.stall("/lib", { times: 1 });
  const client = clientFor(registry, { npmrc: ["fetch-retries=3", "fetch-timeout=1000"] });
  expect((await client.metadata("lib")).name).toBe("lib");
  expect(registry.requests).toHaveLength(4);
});

test("gives up with the cause once the retries are spent", async () => {
  const registry = await mockRegistry();
  registry.fail("/down", 500);
  registry.cut("/cut");
  registry.stall("/silent");
  const client = clientFor(registry);
  expect(await failureOf(client.metadata("down"))).toMatchObject({
    code: "network-status",
    cause: "it answered 500",
  });
  expect(registry.requestsFor("/down")).toHaveLength(3);
  expect(await failureOf(client.metadata("cut"))).toMatchObject({ code: "network-unreachable" });
  const impatient = clientFor(registry, { npmrc: ["fetch-retries=0", "fetch-timeout=50"] });
  expect(await failureOf(impatient.metadata("silent"))).toMatchObject({ code: "network-timeout" });
});

test("names a registry that is not listening", async () => {
  const registry = await mockRegistry();
  await registry.stop();
  expect(await failureOf(clientFor(registry).metadata("lib"))).toMatchObject({
    code: "network-unreachable",
    message: `could not reach ${new URL(registry.url).origin}`,
    cause: "the connection was refused",
  });
});

test("repeats a PUT only when the server says that it did not take it", async () => {
  const registry = await mockRegistry();
  registry.fail("/lib", 429, { times: 1, headers: { "retry-after": "0" } });
  registry.fail("/lib", 500);
  const response = await clientFor(registry).request({
    url: `${registry.url}lib`,
    method: "PUT",
    body: "{}",
  });
  expect(response.status).toBe(500);
  expect(registry.requests).toHaveLength(2);
});

test("waits as long as Retry-After asks, and otherwise longer each time", () => {
  const network = { retryMinTimeoutMs: 100, retryFactor: 4, retryMaxTimeoutMs: 5000 };
  const delay = (index, retryAfter) =>
    delayAfterResponse(
      { status: 503, headers: { "retry-after": retryAfter } },
      { index, repeatable: true, network },
    );
  expect(delay(0, "7")).toBe(7000);
  expect(delay(0, new Date(Date.now() + 50_000).toUTCString())).toBeGreaterThan(30_000);
  expect(delay(0, "3600")).toBeUndefined();
  expect(delay(0)).toBeLessThan(delay(1));
  expect(delay(9)).toBe(5000);
});

test("refuses a download past the limit before reading it", async () => {
  const registry = await mockRegistry();
  registry.intercept(/tgz$/, (_, response) =>
    response.writeHead(200, { "content-length": 2 ** 30 }).write("x"),
  );
  expect(await failureOf(clientFor(registry).tarball(LIB))).toMatchObject({ code: "download-too-large" });
  expect(registry.requests).toHaveLength(1);
});
