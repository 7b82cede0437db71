import { expect, test } from "vitest";
import { acceptUploads, expectClearFailure, project } from "./support.ts";

const begin = (response, then) => response.writeHead(200, { "content-length": 1000 }).write("{", then);
const IMPATIENT = { npm_config_fetch_timeout: "100" };

const FAULTS = [
  ["stalls", (response) => begin(response), /network-timeout/, IMPATIENT],
  ["breaks off", (response) => begin(response, () => response.destroy()), /network-unreachable/],
  [
    "answers 429",
    (response) => response.writeHead(429).end(),
    /network-status\][\s\S]*429[\s\S]*again later/,
  ],
  [
    "answers 500",
    (response) => response.writeHead(500).end(),
    /network-status\][\s\S]*500[\s\S]*again later/,
  ],
  ["is behind a sign-in page", (response) => response.end("<html>"), /metadata-invalid|integrity-mismatch/],
];

test.for(FAULTS)("a registry that %s changes nothing, and works again", async ([, misbehave, error, env]) => {
  const { box, registry } = await project();
  const failing = async (command, path, method = "GET") => {
    registry.intercept(path, (request, response, answerNormally) =>
      request.method === method ? misbehave(response) : answerNormally(),
    );
    expectClearFailure(box, await box.pkg(command, { env }), error);
    registry.behave();
  };
  await failing("install", "/left");
  for (const command of ["run", "build", "pack"]) await failing(command, /left-1.0.0.tgz/);
  expect(["pkg.lock", "node_modules"].filter((name) => box.exists(name))).toEqual([]);

  await box.ok("install");
  const lockfile = box.read("pkg.lock");
  await failing("add right", /right-1.0.0.tgz/);
  await failing("publish", "/app", "PUT");
  expect(box.read("pkg.lock")).toBe(lockfile);

  acceptUploads(registry);
  expect((await box.ok("publish")).stdout).toContain("published app@1.0.0");
  await box.ok("add right");
});
