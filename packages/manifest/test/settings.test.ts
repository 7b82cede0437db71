import fs from "node:fs";
import path from "node:path";
import { rootCertificates } from "node:tls";
import { inspect } from "node:util";
import { encodeText } from "@pkg/diagnostics";
import { expect, test } from "vitest";
import { findWorkspace, loadSettings, pkgHome, removeToken, saveToken } from "../src/index.ts";
import { failureOf, printed, sandbox } from "./support.ts";

const USER_NPMRC = "../.npmrc";

function settingsIn(box, variables = {}, flags = {}) {
  const env = { HOME: box.root, PKG_HOME: box.home, npm_config_globalconfig: "none", ...variables };
  return loadSettings({ workspace: findWorkspace(box.dir), cwd: box.dir, env, flags });
}

const settingsOf = (files, variables, flags) => settingsIn(sandbox(files), variables, flags);
const headerFor = (settings, url) => settings.credentialsFor(url)?.authorization;

test("the default registry comes from the strongest place that names one", () => {
  const url = (name) => `https://${name}.example.com/`;
  const files = {};
  const env = {};
  const flags = {};
  const steps = {
    user: () => Object.assign(files, { [USER_NPMRC]: `registry=${url("user")}` }),
    project: () => Object.assign(files, { ".npmrc": `registry = "${url("project")}" ; ours` }),
    npm: () => Object.assign(env, { NPM_CONFIG_REGISTRY: url("npm") }),
    manifest: () => Object.assign(files, { "pkg.toml": `registries.default = "${url("manifest")}"` }),
    variable: () => Object.assign(env, { PKG_REGISTRY: url("variable") }),
    flag: () => Object.assign(flags, { registry: "HTTPS://flag.example.com:443" }),
  };
  for (const [name, add] of Object.entries(steps)) {
    add();
    expect(settingsOf(files, env, flags).registryFor("a")).toMatchObject({ url: url(name), named: true });
  }
});

test("a scope keeps its own registry, whatever the default", () => {
  const files = {
    "pkg.toml": '[registries]\n"@a" = "https://a.example.com/npm"',
    ".npmrc": "@a:registry=https://weak.example.com\n@b:registry=https://b.example.com",
  };
  const settings = settingsOf(files, {}, { registry: "https://example.com" });
  expect(["@a/x", "@b/x", "@c/x"].map((name) => settings.registryFor(name).url)).toEqual([
    "https://a.example.com/npm/",
    "https://b.example.com/",
    "https://example.com/",
  ]);
});

test("the public fallback is not a named registry, and never gets PKG_TOKEN", () => {
  const { url } = settingsOf({}).defaultRegistry;
  for (const env of [{}, { npm_config_registry: url }]) {
    const settings = settingsOf({}, { ...env, PKG_TOKEN: "t" });
    expect([settings.defaultRegistry.named, headerFor(settings, `${url}a`)]).toEqual([false, undefined]);
  }
});

test("PKG_TOKEN goes to the default registry alone", () => {
  const env = { PKG_REGISTRY: "https://example.com/npm", PKG_TOKEN: "t\n" };
  const settings = settingsOf({ ".npmrc": "@b:registry=https://example.com/npm/b/" }, env);
  expect(headerFor(settings, "https://example.com/npm/a/-/a-1.0.0.tgz")).toBe("Bearer t");
  const others = [
    "http://example.com/npm/a",
    "https://example.com:8443/npm/a",
    "https://example.com/npm2/a",
    "https://example.com/npm/../a",
    "https://example.com/npm/b/a",
    "https://cdn.example.com/npm/a",
  ];
  expect(others.filter((url) => headerFor(settings, url))).toEqual([]);
});

test(".npmrc credentials are chosen by host and longest path, however the file was saved", () => {
  const text = [
    "registry=https://example.com/",
    "//example.com/:_authToken=${TOKEN}",
    "//example.com/team:_auth=dTpw",
    "//example.com:8443/:username=me",
    `//example.com:8443/:_password="${btoa("pw")}"`,
    "//other.example.com/:_authToken=${UNSET:-fallback}",
  ].join("\r\n");
  const settings = settingsOf(
    { ".npmrc": encodeText(text, { name: "utf-16le", byteOrderMark: true }) },
    { TOKEN: "t" },
  );
  expect(headerFor(settings, "https://example.com/teams/a")).toBe("Bearer t");
  expect(headerFor(settings, "https://example.com/team/a")).toBe("Basic dTpw");
  expect(headerFor(settings, "https://example.com:8443/a")).toBe(`Basic ${btoa("me:pw")}`);
  expect(headerFor(settings, "https://other.example.com/a")).toBe("Bearer fallback");
  expect(headerFor(settings, "http://example.com/a")).toBeUndefined();
});

test("credentials with no address stay with the registry of their own file", () => {
  const settings = settingsOf({
    [USER_NPMRC]: "registry=https://mine.example.com\n_authToken=t",
    ".npmrc": "registry=https://theirs.example.com",
  });
  expect(headerFor(settings, "https://mine.example.com/a")).toBe("Bearer t");
  expect(headerFor(settings, "https://theirs.example.com/a")).toBeUndefined();
});

test("no message and no dump shows a secret", () => {
  const npmrc = [
    "registry=https://me:s3cret@example.com",
    "https://a.example.com/:_authToken=s3cret",
    "//b.example.com/:_authToken s3cret",
    "//c.example.com/:_authToken=s3cret${UNSET}",
  ];
  const settings = settingsOf({ ".npmrc": npmrc.join("\n") });
  const credentials = settings.credentialsFor("https://example.com/a");
  expect(credentials.authorization).toBe(`Basic ${btoa("me:s3cret")}`);
  expect(settings.warnings).toHaveLength(3);
  const failure = failureOf(() => settingsOf({ ".npmrc": "registry=ftp://me:s3cret@example.com" }));
  const shown = failure + printed(settings.warnings) + inspect([settings, credentials], { depth: 9 });
  expect(shown).not.toMatch(/s3cret|Basic/);
});

test("saved tokens are private, and a file from a later release is left alone", () => {
  const box = sandbox({ ".npmrc": "//example.com/:_authToken=npmrc" });
  const file = path.join(box.home, "credentials.json");
  saveToken(box.home, "https://example.com", "saved");
  expect(headerFor(settingsIn(box), "https://example.com/a")).toBe("Bearer saved");
  if (process.platform !== "win32") expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect([1, 2].map(() => removeToken(box.home, "https://example.com/"))).toEqual([true, false]);

  box.write({ [file]: '{"formatVersion":2}' });
  expect(failureOf(() => saveToken(box.home, "https://example.com", "t"))).toContain("format-too-new");
  expect(box.read(file)).toBe('{"formatVersion":2}');
  box.write({ [file]: '{"token": s3cret' });
  expect(failureOf(() => settingsIn(box))).toMatch(/^(?!.*s3cret).*credentials-damaged/s);
});

test.each([
  ["https://example.com/", "http://secure.example.com:1/"],
  ["http://example.com/", "http://plain.example.com:2/"],
  ["https://a.inside.example.com/", undefined],
  ["https://notinside.example.com/", "http://secure.example.com:1/"],
  ["https://example.com:8443/", undefined],
  ["http://127.0.0.1:4873/", undefined],
])("the proxy for %s", (url, proxy) => {
  const env = {
    HTTPS_PROXY: "http://secure.example.com:1",
    http_proxy: "plain.example.com:2",
    NO_PROXY: "example.com:8443",
  };
  expect(settingsOf({ ".npmrc": "noproxy=x.example.com, .inside.example.com" }, env).proxyFor(url)).toBe(
    proxy,
  );
});

test("network settings, with a CA file beside the .npmrc that names it", () => {
  const { network } = settingsOf({
    [USER_NPMRC]: "cafile=ca.pem\nstrict-ssl=false\nfetch-retries=0\nfetch-timeout=500",
    "../ca.pem": rootCertificates.slice(0, 2).join("\n"),
  });
  expect(network).toMatchObject({
    ca: rootCertificates.slice(0, 2),
    strictSsl: false,
    retries: 0,
    timeoutMs: 500,
  });
});

test.each([
  ["registry=example.com", "is not a URL"],
  ["registry=https://${HOST}/", "`HOST`, which is not set"],
  ["strict-ssl=no", "neither true nor false"],
  ["fetch-timeout=30s", "not a whole number"],
  ["cafile=gone.pem", "not a file"],
])("%s is refused at its line", (line, problem) => {
  const message = failureOf(() => settingsOf({ ".npmrc": `# ours\n${line}` }));
  expect(message).toContain(problem);
  expect(message).toContain(".npmrc:2:1");
});

test("a misspelt key that decides where requests go is pointed out, and other tools' keys are not", () => {
  const lines = [
    "Registry=https://example.com",
    "@a:regsitry=https://example.com",
    "save-exact=true",
    "proxy=false",
  ];
  const { warnings } = settingsOf({ ".npmrc": lines.join("\n") });
  expect(warnings.map(({ cause }) => cause)).toEqual(Array(2).fill("the key is spelled `registry`"));
});

test("PKG_HOME follows each platform's convention", () => {
  const home = path.resolve("/users/me");
  const below = (env, platform) => path.relative(home, pkgHome(env, platform)).replaceAll(path.sep, "/");
  expect(below({ HOME: home }, "linux")).toBe(".local/share/pkg");
  expect(below({ HOME: home, XDG_DATA_HOME: path.join(home, "data") }, "linux")).toBe("data/pkg");
  expect(below({ HOME: home }, "darwin")).toBe("Library/Application Support/pkg");
  expect(below({ USERPROFILE: home }, "win32")).toBe("AppData/Local/pkg");
  expect(below({ HOME: home, USERPROFILE: home, PKG_HOME: "~/store" })).toBe("store");
});
