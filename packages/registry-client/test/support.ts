import { loadSettings } from "@pkg/manifest";
import { onTestFinished } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { RegistryClient } from "../src/index.ts";

/** A client configured as a user would, by an .npmrc. Pass `box` to share a cache with an earlier one. */
export function clientFor(registry, { npmrc = [], env = {}, offline, box = sandbox() } = {}) {
  box.write({ ".npmrc": ["fetch-retry-mintimeout=5", ...npmrc].join("\n") });
  const settings = loadSettings({ cwd: box.dir, env: { ...box.env, PKG_REGISTRY: registry.url, ...env } });
  const client = new RegistryClient(settings, { offline });
  onTestFinished(() => client.close());
  return client;
}

/** The diagnostic that a call fails with. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("it succeeded")),
    (error) => error.diagnostics?.[0] ?? Promise.reject(error),
  );
}
