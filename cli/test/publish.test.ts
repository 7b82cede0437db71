import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { sharedRegistry } from "../../registry/test/support/shared-registry.ts";
import { sandbox } from "./support/sandbox.ts";

const registry = sharedRegistry();

const plain = (name, version, fields) => ({ "package.json": { name, version, ...fields }, "index.js": "" });

function project(files) {
  const box = sandbox(files);
  Object.assign(box.env, registry.env);
  return box;
}

describe("pack", () => {
  const LIBRARY = {
    "pkg.toml": '[package]\nname = "@pack/lib"\nversion = "1.0.0"\nentry = "src/index.ts"\n',
    "src/index.ts": 'export { one } from "../shared/one.ts";\n',
    "shared/one.ts": "export const one: number = 1;\n",
    "README.md": "# Lib\n",
    LICENSE: "",
    "notes.txt": "",
    ".gitignore": "dist\n",
  };

  test("builds first, and gives the same bytes in another folder", async () => {
    const [first, second] = [sandbox(LIBRARY), sandbox(LIBRARY)];
    const { files } = JSON.parse((await first.ok("pack --json")).stdout);
    const paths = files.map(({ path }) => path);
    expect(paths).toEqual(
      expect.arrayContaining(["dist/index.js", "dist/index.d.ts", "dist/interface.json"]),
    );
    expect(paths.filter((path) => !path.startsWith("dist/"))).toEqual([
      ...["LICENSE", "README.md", "package.json", "pkg.toml"],
      ...["shared/one.ts", "src/index.ts"],
    ]);
    expect((await second.ok("pack --out made")).stdout).toBe("made/pack-lib-1.0.0.tgz\n");
    const read = (box, file) => fs.readFileSync(box.path(file));
    expect(read(second, "made/pack-lib-1.0.0.tgz")).toEqual(read(first, "pack-lib-1.0.0.tgz"));
  });

  test("packs nothing after a type error", async () => {
    const box = sandbox({ ...LIBRARY, "shared/one.ts": 'export const one: number = "1";\n' });
    const { code, stderr } = await box.pkg("pack");
    expect([code, stderr]).toEqual([1, expect.stringContaining("shared/one.ts:1:14")]);
    expect(box.exists("pack-lib-1.0.0.tgz")).toBe(false);
  });

  test("runs npm's scripts around it, unless told not to", async () => {
    const scripts = { prepack: "echo made > made.txt", postpack: "echo noise && rm made.txt" };
    const box = sandbox(plain("hooked", "1.0.0", { scripts }));
    expect(JSON.parse((await box.ok("pack --dry-run --json")).stdout).files).toContainEqual({
      path: "made.txt",
      size: 5,
    });
    expect((await box.ok("pack --dry-run --ignore-scripts")).stdout).not.toContain("made.txt");
    expect(fs.readdirSync(box.dir).filter((name) => /\.(txt|tgz)$/.test(name))).toEqual([]);
  });
});

describe("publish", () => {
  test("a dry run lists the files and sends nothing; then a version goes once", async () => {
    const box = project({ ...plain("once", "1.0.0"), ".env": "SECRET=1" });
    const dry = await box.ok("publish --dry-run");
    expect(dry.stdout).toMatch(/would publish once@1.0.0 .*\n.*2 files.*\n {2}index.js .*\n {2}package.json/);
    expect(dry.stderr).toContain("cause: .env");
    expect((await registry.owner.get("/once")).status).toBe(404);

    expect((await box.ok("publish")).stdout).toBe(
      `published once@1.0.0 to ${registry.url}/ with the tag latest\n`,
    );
    const again = await box.pkg("publish");
    expect([again.code, again.stderr]).toEqual([1, expect.stringContaining("error[version-exists]")]);
  });

  test("neither a prerelease nor a fix to an older line becomes latest", async () => {
    const box = project();
    for (const [version, options] of [["2.0.0"], ["3.0.0-rc.1"], ["1.9.9"], ["2.1.0", " --tag trial"]]) {
      box.write(plain("tags", version));
      await box.ok(`publish${options ?? ""}`);
    }
    const { json } = await registry.owner.get("/-/package/tags/dist-tags");
    expect(json).toEqual({ latest: "2.0.0", next: "3.0.0-rc.1", previous: "1.9.9", trial: "2.1.0" });
  });

  test("publishConfig names the registry and the access", async () => {
    const publishConfig = { registry: registry.url, access: "restricted" };
    const npmrc = `${registry.url.replace("http:", "")}/:_authToken=${registry.token}\n`;
    await sandbox({ ...plain("@own/config", "1.0.0", { publishConfig }), ".npmrc": npmrc }).ok("publish");
    expect((await registry.owner.get("/-/package/@own/config/visibility")).json).toEqual({ public: false });
  });

  test("each refusal says why, and what to do", async () => {
    await registry.owner.publish({ name: "taken", version: "1.0.0" });
    const unset = { PKG_REGISTRY: undefined, PKG_TOKEN: undefined, npm_config_registry: undefined };
    const cases = [
      [
        plain("a", "1.0.0"),
        { ...unset, npm_config_globalconfig: "none" },
        /publish-no-registry.*pkg registry serve/s,
      ],
      [plain("a", "1.0.0"), { PKG_TOKEN: undefined }, /login-needed.*pkg login/s],
      [plain("a", "1.0.0"), { PKG_TOKEN: "pkg_wrong" }, /login-needed.*revoked or expired/s],
      [plain("a", "1.0.0", { private: true }), {}, /publish-private.*package.json:4:4/s],
      [plain("a", "1.0.0", { publishConfig: { registry: "nowhere" } }), {}, /not an HTTP address/],
      [plain("a", undefined), {}, /pack-incomplete.*no version/s],
      [plain("taken", "2.0.0"), { PKG_TOKEN: await registry.createToken({ user: "other" }) }, /not an owner/],
    ];
    for (const [files, env, message] of cases) {
      const { code, stderr } = await project(files).pkg("publish", { env });
      expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
    }
    expect((await registry.owner.get("/a")).status).toBe(404);
  });

  test("--workspace sends what is new, dependencies first, and stops at a needed change without a bump", async () => {
    const member = (name, version, fields) => ({
      [`members/${name}/package.json`]: { name: `@ws/${name}`, version, ...fields },
    });
    const app = (version) => member("app", version, { dependencies: { "@ws/base": "workspace:^" } });
    const box = project({
      "package.json": { private: true, workspaces: ["members/*"] },
      ...app("1.0.0"),
      ...member("base", "1.0.0"),
      ...member("internal", "1.0.0", { private: true }),
    });
    const publish = async () => {
      const { packages } = JSON.parse((await box.ok("publish --workspace --json")).stdout);
      return packages.map(({ name, version, status }) => `${name}@${version} ${status}`);
    };
    expect((await box.ok("publish --dry-run", { cwd: "members/app" })).stderr).toContain(
      "publish-dependency-missing",
    );
    expect(await publish()).toEqual(["@ws/base@1.0.0 published", "@ws/app@1.0.0 published"]);
    expect((await registry.owner.get("/@ws/app/1.0.0")).json.dependencies).toEqual({ "@ws/base": "^1.0.0" });

    box.write(app("1.1.0"));
    expect(await publish()).toEqual(["@ws/base@1.0.0 unchanged", "@ws/app@1.1.0 published"]);
    box.write({ "members/base/added.js": "" });
    expect(await publish()).toEqual(["@ws/base@1.0.0 not-bumped", "@ws/app@1.1.0 unchanged"]);

    box.write(app("1.2.0"));
    const { code, stderr } = await box.pkg("publish --workspace");
    expect([code, stderr]).toEqual([1, expect.stringContaining("error[publish-not-bumped]: `@ws/base`")]);
    expect((await registry.owner.get("/@ws/app/1.2.0")).status).toBe(404);
  });
});
