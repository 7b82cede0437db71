import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import Libsql from "libsql";
import { expect, test } from "vitest";
import { startRegistry } from "../../cli/test/support/registry.ts";
import { sandbox } from "../../cli/test/support/sandbox.ts";
import { MIGRATIONS, migrate } from "../src/database/migrations.ts";
import { openDatabase } from "../src/stores.ts";
import { client, publishBody } from "./support/client.ts";
import { sharedRegistry } from "./support/shared-registry.ts";

const PASSWORD = "correct horse";
const registry = sharedRegistry();

test("it listens on loopback, and standard output holds only its address", () => {
  expect(registry.server.output.stdout).toMatch(/^listening on http:\/\/127\.0\.0\.1:\d+\n$/);
});

test("neither a token nor a password is kept or logged, and each log line is JSON", async () => {
  await registry.admin(["user", "add", "person"], { input: PASSWORD });
  const { token } = (await registry.stranger.login("person", PASSWORD)).json;
  await registry.owner.publish({ name: "logged", version: "1.0.0" });
  await registry.server.waitFor(/"url":"\/logged"/);

  const { stderr } = registry.server.output;
  const files = fs.readdirSync(registry.dataDir).filter((name) => name.startsWith("registry.db"));
  const kept = files.map((name) => fs.readFileSync(path.join(registry.dataDir, name), "latin1")).join("");
  expect(kept).toContain("scrypt$");
  for (const secret of [PASSWORD, token, registry.token]) expect(kept + stderr).not.toContain(secret);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.at(-1)).toMatchObject({ level: "info", method: "PUT", status: 201, user: "publisher" });
});

test("health and metrics are served, without hiding the packages of those names", async () => {
  await registry.owner.publish({ name: "metrics", version: "1.0.0" });
  expect((await registry.stranger.get("/healthz")).json.status).toBe("ok");
  expect((await registry.stranger.get("/metrics")).text).toMatch(
    /pkg_registry_request_duration_seconds_count\{method="PUT",route="\/:name",status="201"\} \d/,
  );
  expect((await registry.stranger.get("/metrics", { "user-agent": "npm/10.0.0" })).json.name).toBe("metrics");
});

test("forwarded headers are ignored unless a proxy is declared", async () => {
  const { json } = await registry.stranger.get("/@stdlib/http/latest", { "x-forwarded-host": "example.com" });
  expect(json.dist.tarball).toContain(registry.url);
});

test("a closed registry behind a proxy: login for everything, sign-up, and the public address", async () => {
  const args = ["--require-login", "--allow-signup", "--public-url", "https://example.com/packages/"];
  const { url } = await startRegistry(sandbox(), { args });
  const stranger = client(url);
  for (const address of ["/@stdlib/http", "/@stdlib/http/-/http-1.0.0.tgz", "/-/v1/search?text=http", "/"]) {
    expect((await stranger.get(address)).status).toBe(401);
  }
  expect((await stranger.get("/")).text).toContain('action="/packages/-/web/login"');
  expect((await stranger.get("/healthz")).status).toBe(200);

  const email = "newcomer@example.com";
  expect((await stranger.login("newcomer", "short", { email })).status).toBe(400);
  expect((await stranger.login("publisher", PASSWORD, { email })).status).toBe(401);
  const { token } = (await stranger.login("newcomer", PASSWORD, { email })).json;
  const { dist } = (await client(url, token).get("/@stdlib/http/latest")).json;
  expect(dist.tarball).toMatch(/^https:\/\/example.com\/packages\/@stdlib\/http\/-\//);
});

test("a stop lets an upload that is under way finish", async () => {
  const { url, token, server, stop } = await startRegistry(sandbox());
  const headers = {
    authorization: `Bearer ${token}`,
    "content-type": "application/json",
    expect: "100-continue",
  };
  const upload = http.request(`${url}/late`, { method: "PUT", headers });
  await once(upload, "continue");
  const stopped = stop();
  await server.waitFor(/"stopping"/);
  upload.end(JSON.stringify(publishBody({ name: "late", version: "1.0.0" })));
  const [response] = await once(upload, "response");
  expect(response.resume().statusCode).toBe(201);
  expect((await stopped).code).toBe(0);
});

test("a migration keeps the rows, and one that fails changes nothing", async () => {
  const file = sandbox().path("registry.db");
  const open = (next) => openDatabase(file, (transaction) => migrate(transaction, [...MIGRATIONS, next]));
  await (await openDatabase(file)).destroy();
  await expect(open(["delete from clock", "not a statement"])).rejects.toThrow("cannot open the database");

  const db = await open(["alter table clock add column added integer default 7"]);
  expect(await db.selectFrom("clock").selectAll().execute()).toEqual([{ tick: 0, access_tick: 0, added: 7 }]);
  await db.destroy();
});

test("a database from a later release is refused and left alone", async () => {
  const box = sandbox();
  await box.ok("registry token create --data data --user person");
  const database = new Libsql(box.path("data/registry.db"));
  database.exec(`insert into schema_version values (${MIGRATIONS.length + 1})`);
  const { code, stderr } = await box.pkg("registry serve --data data --port 0");
  expect([code, stderr]).toEqual([1, expect.stringContaining("error[format-too-new]")]);
  expect(database.prepare("select name from packages").all()).toEqual([]);
});

test.each([
  ["registry serve", 2, "add `--data DIR`"],
  ["registry serve --data data --port many", 2, "--port cannot be `many`"],
  ["registry serve --data data --cache-size 10", 2, "a number and a unit"],
  ["registry serve --data damaged --port 0", 1, "error[server-database]"],
  ["registry serve --data data --port BUSY", 1, "another program is using that port"],
  ["registry token create --data data --user Not/Valid", 1, "cannot be the name of a user"],
  ["registry token list --data misspelt", 1, "there is no registry in"],
])("pkg %s is explained", async (line, code, message) => {
  const box = sandbox({
    "damaged/registry.db": "not a database, but long enough to have a header ".repeat(9),
  });
  const result = await box.pkg(line.replace("BUSY", new URL(registry.url).port));
  expect([result.code, result.stderr]).toEqual([code, expect.stringContaining(message)]);
});
