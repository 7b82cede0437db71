import { afterAll, beforeAll } from "vitest";
import { startRegistry } from "../../../cli/test/support/registry.ts";
import { Sandbox } from "../../../cli/test/support/sandbox.ts";
import { client } from "./client.ts";

/** One registry for a file of tests. The result is filled in before the first of them. */
export function sharedRegistry(options) {
  const shared = {};
  beforeAll(async () => {
    shared.box = new Sandbox();
    const registry = await startRegistry(shared.box, options);
    Object.assign(shared, registry, {
      owner: client(registry.url, registry.token),
      stranger: client(registry.url),
    });
  });
  afterAll(() => shared.box.dispose());
  return shared;
}
