import channels from "node:diagnostics_channel";
import { expect, test } from "vitest";
import { project } from "./support.ts";

test("a compiler that dies is an error, and the next compilation starts another", async () => {
  const children = [];
  channels.subscribe("child_process", (message) => children.push(message.process));
  const app = project({ "src/index.ts": "export const a = 1;" });
  await app.build();
  expect(children).toHaveLength(1);

  app.write({ "src/index.ts": "export const a = 2;" });
  children[0].kill("SIGKILL");
  await expect(app.compile()).rejects.toMatchObject({ diagnostics: [{ code: "typescript-unavailable" }] });
  expect((await app.build()).files.get("index.js")).toContain("a = 2");
  expect(children).toHaveLength(2);
});
