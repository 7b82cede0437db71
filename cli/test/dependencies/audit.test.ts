import { expect, test } from "vitest";
import { mockRegistry } from "../support/mock-registry.ts";
import { ADVISORIES, advisory, serveAdvisories } from "../support/signing.ts";
import { project, toml } from "./project.ts";

const DEPENDENCIES = '[dependencies]\nweb = "1"\nparse = "2"\n[dev-dependencies]\nlint = "1"\n';
const PACKAGES = {
  "parse@1.0.0": {},
  "parse@2.0.0": {},
  "web@1.0.0": { dependencies: { parse: "1" } },
  "lint@1.0.0": {},
};

async function installed(rest = "") {
  const made = await project({ "pkg.toml": toml("app", DEPENDENCIES + rest) }, PACKAGES);
  await made.box.ok("install");
  return made;
}

test("each finding has its severity, title, range, link and chain, and only affected versions count", async () => {
  const { box, registry } = await installed();
  const questions = serveAdvisories(registry, {
    parse: [advisory(1, "moderate", "<1.5.0", "Slow on long input")],
    lint: [advisory(2, "critical", "*", "Runs \u001b[2Jits\ninput")],
  });
  const { code, stdout } = await box.pkg("audit");
  expect(code).toBe(1);
  expect(stdout).toMatch(/^critical +Runs \S+its input\n.*app \(dev\) > lint@1.0.0\n/s);
  expect(stdout).not.toContain("\u001b");
  expect(stdout).toContain(`
moderate   Slow on long input
  package  parse@1.0.0
  affects  <1.5.0
  more     https://advisories.example.com/1
  via      app > web@1.0.0 > parse@1.0.0

4 packages checked: 2 vulnerabilities (1 critical, 1 moderate)
`);

  const prod = await box.pkg("audit --prod --json");
  expect([prod.code, JSON.parse(prod.stdout)]).toMatchObject([
    1,
    { checked: 3, unchecked: [], findings: [{ id: "1", version: "1.0.0", chains: [{ from: "app" }] }] },
  ]);
  expect(Object.keys(questions.at(-1)).sort()).toEqual(["parse", "web"]);
  expect((await box.pkg("audit --prod --audit-level moderate")).code).toBe(1);
  expect((await box.ok("audit --prod --audit-level high")).stdout).toContain("Slow on long input");
  expect((await box.pkg("audit --audit-level dire")).code).toBe(2);
});

test("an advisory that cannot be read is not overlooked", async () => {
  const { box, registry } = await installed();
  serveAdvisories(registry, { web: [advisory(1, "dire", "not a range")], lint: [null] });
  const { code, stdout } = await box.pkg("audit --audit-level critical");
  expect([code, stdout]).toEqual([1, expect.stringContaining("2 vulnerabilities (2 unknown)")]);
});

test("a registry hears only of its own packages, and what nobody checked is named", async () => {
  const scoped = (await mockRegistry()).add({ name: "@acme/lib", version: "1.0.0" });
  const { box, registry } = await installed(`[registries]\n"@acme" = "${scoped.url}"\n`);
  await box.ok("add @acme/lib @stdlib/json");
  const questions = serveAdvisories(registry, {});
  const { stdout } = await box.ok("audit");
  expect(stdout).toContain("4 packages checked: no known vulnerabilities among those");
  expect(stdout).toContain(
    `Not checked: 1 package (@acme/lib@1.0.0): ${scoped.url} has no advisory endpoint`,
  );
  expect(JSON.stringify(questions)).not.toMatch(/@acme|@stdlib/);

  const scopedQuestions = serveAdvisories(scoped, {});
  expect((await box.ok("audit")).stdout).toContain("5 packages checked");
  expect(scopedQuestions).toEqual([{ "@acme/lib": ["1.0.0"] }]);
});

test("no endpoint, a failure, nonsense and no lockfile are each said, and none passes", async () => {
  const { box, registry } = await installed();
  const expectFailure = async (text) => {
    const { code, stdout, stderr } = await box.pkg("audit");
    expect([code, stderr]).toEqual([1, expect.stringContaining(text)]);
    expect(stdout).not.toContain("vulnerabilit");
  };
  await expectFailure("has no advisory endpoint, so nothing was checked");
  registry.fail(ADVISORIES, 503, { times: 1 });
  await expectFailure("it answered 503");
  registry.intercept(ADVISORIES, (_, response) => response.end('{"error":"busy"}'));
  await expectFailure("is not a list of advisories");
  box.remove("pkg.lock");
  await expectFailure("there is no pkg.lock");
});
