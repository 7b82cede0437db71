// One suite, run on each kind of deployment, always through two replicas that share their data.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startRegistry } from "../../cli/test/support/registry.ts";
import { describeWith } from "../../cli/test/support/requirements.ts";
import { Sandbox } from "../../cli/test/support/sandbox.ts";
import { accessTests } from "./suite/access.ts";
import { accountTests } from "./suite/accounts.ts";
import { backupTests } from "./suite/backup.ts";
import { buildCacheTests } from "./suite/build-cache.ts";
import { durabilityTests } from "./suite/durability.ts";
import { protocolTests } from "./suite/protocol.ts";
import { signatureTests } from "./suite/signatures.ts";
import { client } from "./support/client.ts";
import { POSTGRES, startPostgres, startS3 } from "./support/services.ts";

const ARGS = ["--cache-size", "100KB", "--proxies", "1"];

/** `locate(name)` gives the options that name a new, empty place for a registry's data. */
function runSuite(prepare) {
  const site = {};
  beforeAll(async () => {
    site.box = new Sandbox();
    const { locate, env } = await prepare(site.box);
    const location = await locate("main");
    const start = (options) =>
      startRegistry(site.box, { location, env, args: ARGS, user: "owner", ...options });
    // Started together on empty data, so they race to migrate it.
    const [first, second] = await Promise.all([start(), start()]);
    const through = (token) => [client(first.url, token), client(second.url, token)];
    Object.assign(site, { locate, env, location, start, first, second, through, admin: first.admin });
    site.owner = through(first.token);
    site.stranger = through(undefined);
    site.other = through(await first.createToken({ user: "other" }));
  });
  afterAll(() => site.box.dispose());

  describe("protocol", () => protocolTests(site));
  describe("access", () => accessTests(site));
  describe("accounts", () => accountTests(site));
  describe("build cache", () => buildCacheTests(site));
  describe("durability", () => durabilityTests(site));
  describe("signatures", () => signatureTests(site));
  describe("backup", () => backupTests(site));
  return site;
}

describe("SQLite and a folder", () => {
  runSuite((box) => ({ locate: (name) => ["--data", box.path(name)] }));
});

describeWith(POSTGRES, "PostgreSQL and S3", () => {
  const postgres = {};
  const s3 = {};
  afterAll(() => Promise.all([postgres.stop?.(), s3.stop?.()]));
  const site = runSuite(async (box) => {
    Object.assign(postgres, await startPostgres());
    Object.assign(s3, await startS3(box.path("s3")));
    const locate = async (name) => [
      ...["--database", await postgres.createDatabase(name)],
      ...["--storage", `s3://packages/${name}`],
    ];
    return { locate, env: s3.env };
  });

  test("a bucket that does not exist is reported at the start", async () => {
    const args = ["registry", "serve", "--data", "unused", "--storage", "s3://absent", "--port", "0"];
    const { code, stderr } = await site.box.pkg(args, { env: site.env });
    expect([code, stderr]).toEqual([1, expect.stringContaining("error[server-storage]")]);
  });

  test("the health check fails while the database is away, and recovers", async () => {
    const [replica] = site.stranger;
    await postgres.query("alter database main allow_connections false");
    await postgres.query(
      "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = 'main'",
    );
    expect(await replica.get("/healthz")).toMatchObject({
      status: 503,
      json: { database: "failing", storage: "ok" },
    });
    expect((await replica.get("/metrics")).status).toBe(200);

    await postgres.query("alter database main allow_connections true");
    expect((await replica.get("/healthz")).status).toBe(200);
    await site.owner[0].publish({ name: "after-the-outage", version: "1.0.0" });
  });
});
