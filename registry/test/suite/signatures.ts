import { verify } from "node:crypto";
import { expect, test } from "vitest";
import { KEYS } from "../../../cli/test/support/signing.ts";
import { integrityOf, packageTarball } from "../../../cli/test/support/tarball.ts";
import { MIGRATIONS, migrate } from "../../src/database/migrations.ts";
import { locationsIn, openDatabase } from "../../src/stores.ts";
import { client } from "../support/client.ts";

/** The id of the key that signed each version, after the checks that npm makes. */
async function signersOf(caller, name) {
  const { keys } = (await caller.get(KEYS)).json;
  const { versions, time } = (await caller.get(`/${name}`)).json;
  return Object.values(versions).map(({ version, dist }) => {
    const [{ keyid, sig }] = dist.signatures;
    const { key, expires } = keys.find((listed) => listed.keyid === keyid);
    const spki = { key: Buffer.from(key, "base64"), format: "der", type: "spki" };
    const text = Buffer.from(`${name}@${version}:${dist.integrity}`);
    expect(verify("sha256", text, spki, Buffer.from(sig, "base64"))).toBe(true);
    expect(expires === null || time[version] < expires).toBe(true);
    return keyid;
  });
}

export function signatureTests(site) {
  test("replicas share one key, and after a rotation both sign with the next", async () => {
    const [first, second] = site.owner;
    const name = "signed-twice";
    await first.publish({ name, version: "1.0.0" });
    await second.publish({ name, version: "1.0.1" });
    const [original, ...others] = (await second.get(KEYS)).json.keys;
    expect(others).toEqual([]);

    const { keyid } = JSON.parse((await site.admin(["key", "rotate", "--json"])).stdout);
    await first.publish({ name, version: "1.0.2" });
    await second.publish({ name, version: "1.0.3" });
    for (const replica of site.stranger)
      expect(await signersOf(replica, name)).toEqual([original.keyid, original.keyid, keyid, keyid]);

    const short = await first.get(`/${name}`, { accept: "application/vnd.npm.install-v1+json" });
    expect(short.json.versions["1.0.0"].dist).toEqual((await first.get(`/${name}/1.0.0`)).json.dist);
    const listed = (await site.admin(["key", "list", "--json"])).stdout;
    expect(listed + (await first.get(KEYS)).text).not.toContain("PRIVATE");
  });

  test("versions from before there were signatures are signed when the servers start", async () => {
    const location = await site.locate("unsigned");
    const database = location[0] === "--data" ? locationsIn(location[1]).database : location[1];
    const db = await openDatabase(database, (transaction) => migrate(transaction, MIGRATIONS.slice(0, 1)));
    const [name, then] = ["old", "2020-01-01T00:00:00.000Z"];
    const texts = { description: "", keywords: "[]", search_text: name, created_at: then, modified_at: then };
    await db
      .insertInto("packages")
      .values({ name, access: "public", revision: 1, ...texts })
      .execute();
    // More than one batch, and one from a machine whose clock ran ahead.
    const rows = Array.from({ length: 520 }, (_, patch) => ({
      ...{
        package: name,
        version: `1.0.${patch}`,
        manifest: JSON.stringify({ name, version: `1.0.${patch}` }),
      },
      ...{ integrity: integrityOf(packageTarball({ name, version: `1.0.${patch}` })), shasum: "", size: 1 },
      ...{ unpacked_size: 1, file_count: 1, publisher: "gone" },
      published_at: patch === 7 ? new Date(Date.now() + 3_600_000).toISOString() : then,
    }));
    await db.insertInto("versions").values(rows).execute();
    const documents = { package: name, version: "1.0.519", readme: "", interface: "", docs: "" };
    await db.insertInto("version_documents").values(documents).execute();
    await db.destroy();

    const replicas = await Promise.all([site.start({ location }), site.start({ location })]);
    await replicas[0].admin(["key", "rotate"]);
    for (const { url, stop } of replicas) {
      const signers = await signersOf(client(url), name);
      expect([signers.length, new Set(signers).size]).toEqual([520, 1]);
      await stop();
    }
  });
}
