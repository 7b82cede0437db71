import { expect, test } from "vitest";
import { app, DENY_NET, ONLINE, PURE, recordedEffects, refused, relaying, withLibraries } from "./support.ts";

test("pkg.lock has each package's effects, and add shows those that are gained", async () => {
  const { box } = await withLibraries({ "pkg.toml": app() });
  expect((await box.ok("add pure")).stdout).not.toContain("Effects");
  const { stdout } = await box.ok("add relay plain");
  expect(stdout.slice(stdout.indexOf("Effects"))).toBe(`Effects gained:
  net      relay@1.0.0 > client@1.0.0: \`ask\` uses \`get\` of @stdlib/http
  unknown  2 packages, through plain@1.0.0 (JavaScript may do anything)
`);
  const { effectsGained } = JSON.parse((await box.ok("add wrapper --json")).stdout);
  expect(effectsGained).toMatchObject([
    { effect: "unknown", package: "wrapper@1.0.0", importer: ".", path: ["wrapper@1.0.0"], calls: [] },
  ]);
  expect(recordedEffects(box)).toEqual({
    "client@1.0.0": ["net"],
    "leaf@1.0.0": ["unknown"],
    "plain@1.0.0": ["unknown"],
    "pure@1.0.0": [],
    "relay@1.0.0": ["net"],
    "wrapper@1.0.0": ["net", "unknown"],
  });
  expect((await box.ok("why relay")).stdout).toBe("relay@1.0.0\n  app > relay@1.0.0\n  effects: net\n");
});

test("a release that starts to call what was there all along is a gain, and a newer npm package is none", async () => {
  const { box, corvid, publish } = await withLibraries({ "pkg.toml": app(["idle", "plain"]) });
  corvid("idle@1.0.0", PURE, { uses: ["client"] });
  await box.ok("install");
  corvid("idle@1.1.0", relaying("client"), { uses: ["client"] });
  publish({ "plain@1.1.0": {} });
  expect((await box.ok("update")).stdout).toMatch(
    /gained:\n {2}net {2}idle@1.1.0: `relay` uses `ask` of client\n$/,
  );
});

test("the bytes are the same for a part of the project, and other platforms' packages are not fetched", async () => {
  const others =
    '[dev-dependencies]\nrelay = "*"\nplain = "*"\nwrapper = "*"\n[optional-dependencies]\nhere = "*"\nthere = "*"\n';
  const { box, corvid, registry } = await withLibraries({ "pkg.toml": app(["pure"], others) });
  corvid("here@1.0.0", ONLINE, { fields: { os: [process.platform] } });
  corvid("there@1.0.0", ONLINE, { fields: { os: [`!${process.platform}`] } });
  await box.ok("install --prod");
  expect(registry.requestsFor(/(plain|wrapper|there).*tgz/)).toEqual([]);
  const partial = box.read("pkg.lock");
  expect(recordedEffects(box)).toMatchObject({
    "relay@1.0.0": ["net"],
    "here@1.0.0": ["unknown"],
    "there@1.0.0": ["unknown"],
  });
  expect(box.exists("node_modules/relay")).toBe(false);
  box.remove("pkg.lock");
  await box.ok("install");
  expect(box.read("pkg.lock")).toBe(partial);

  box.remove("node_modules");
  registry.requests.length = 0;
  await box.ok("install --prod --frozen-lockfile", { env: { PKG_HOME: box.path("../other-home") } });
  const fetched = registry.requests.map(({ path }) => path).filter((path) => path.endsWith(".tgz"));
  expect(fetched.sort()).toEqual(["/here/-/here-1.0.0.tgz", "/pure/-/pure-1.0.0.tgz"]);

  box.write({
    "pkg.toml": app(["pure"], `${others}${DENY_NET}[policy.allow]\nclient = ["net"]\n"*" = ["unknown"]\n`),
  });
  expect(await refused(box, "install")).toContain("`here@1.0.0` has the effect `net`");
});

test("a lockfile that hides an effect is refused when frozen, and is otherwise corrected", async () => {
  const { box } = await withLibraries({ "pkg.toml": app(["client", "pure"]) });
  await box.ok("install");
  const honest = box.read("pkg.lock");
  for (const line of ["effects = []\n", ""]) {
    box.write({ "pkg.lock": honest.replace('effects = ["net"]\n', line) });
    expect(await refused(box, "install --frozen-lockfile")).toMatch(
      /lockfile-effects[\s\S]*`client@1.0.0` has `net`/,
    );
  }
  box.write({ "pkg.lock": honest.replace('["net"]', "[]") });
  expect((await box.ok("install")).stdout).toContain("net  client@1.0.0");
  expect(box.read("pkg.lock")).toBe(honest);
});

test("a lockfile from before effects passes when frozen, is still policed, and gains them quietly", async () => {
  const { box } = await withLibraries({ "pkg.toml": app(["client", "plain"]) });
  await box.ok("install");
  const current = box.read("pkg.lock");
  const earlier = current.replace(/^effects = .*\n/gm, "");
  box.write({ "pkg.lock": earlier });
  await box.ok("install --frozen-lockfile");
  expect(box.read("pkg.lock")).toBe(earlier);
  box.write({ "pkg.toml": app(["client", "plain"], DENY_NET) });
  expect(await refused(box, "install --frozen-lockfile")).toContain("`client@1.0.0` has the effect `net`");
  box.write({ "pkg.toml": app(["client", "plain"]) });
  expect((await box.ok("install")).stdout).not.toContain("Effects");
  expect(box.read("pkg.lock")).toBe(current);
});

test("a merge shows only what the other side brings", async () => {
  const { box } = await withLibraries({ "pkg.toml": app(["client"]) });
  await box.ok("install");
  const theirs = box.read("pkg.lock");
  box.write({ "pkg.toml": app(["plain"]) });
  await box.ok("install");
  box.write({
    "pkg.toml": app(["client", "plain"]),
    "pkg.lock": `<<<<<<< HEAD\n${box.read("pkg.lock")}=======\n${theirs}>>>>>>> topic\n`,
  });
  expect((await box.ok("install")).stdout).toMatch(/gained:\n {2}net {2}client@1.0.0.*\n$/);
  expect(recordedEffects(box)).toMatchObject({ "client@1.0.0": ["net"], "plain@1.0.0": ["unknown"] });
});

test("a member gains an effect that another member already had", async () => {
  const { box } = await withLibraries({
    "pkg.toml": '[workspace]\nmembers = ["a", "b"]\n',
    "a/pkg.toml": app(["client"]),
    "b/pkg.toml": '[package]\nname = "b"\n',
  });
  await box.ok("install");
  expect((await box.ok("add client --filter b")).stdout).toContain("net  b > client@1.0.0");
});
