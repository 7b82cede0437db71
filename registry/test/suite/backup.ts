import fs from "node:fs";
import { expect, test } from "vitest";
import { client } from "../support/client.ts";

export function backupTests(site) {
  const run = (words, location) => site.box.pkg(["registry", ...words, ...location], { env: site.env });

  test("a backup of a running registry restores to the same answers, here and in SQLite", async () => {
    const name = "@kept/safe";
    const [owner] = site.owner;
    for (const version of ["1.0.0", "1.1.0"])
      await owner.publish({ name, version }, { access: "restricted" });
    await owner.put(`/-/package/${name}/yanked/1.1.0`, { reason: "broken" });
    expect(await run(["backup", "backup"], site.location)).toMatchObject({ code: 0 });
    expect(site.box.read("backup/tokens.jsonl")).not.toContain(site.first.token);

    const paths = [
      `/${name}`,
      `/${name}/-/safe-1.1.0.tgz`,
      "/-/v1/search?size=0",
      "/-/whoami",
      "/-/npm/v1/keys",
    ];
    const answers = async (url) => {
      const all = await Promise.all(paths.map((path) => client(url, site.first.token).get(path)));
      return all.map(({ status, text, json }) => [status, json?.total ?? text.replaceAll(url, "")]);
    };
    for (const location of [await site.locate("restored"), ["--data", "moved"]]) {
      expect(await run(["restore", "backup"], location)).toMatchObject({ code: 0 });
      const restored = await site.start({ location });
      expect(await answers(restored.url)).toEqual(await answers(site.first.url));
      expect((await client(restored.url).get(`/${name}`)).status).toBe(404);
      await client(restored.url, site.first.token).publish({ name, version: "2.0.0" });
      const keyOf = async (version) =>
        (await client(restored.url, site.first.token).get(`/${name}/${version}`)).json.dist.signatures[0]
          .keyid;
      expect(await keyOf("2.0.0")).toBe(await keyOf("1.0.0"));
      await restored.stop();
    }
  });

  test("a restore refuses a registry that is in use, and a backup that is damaged or too new", async () => {
    expect((await run(["restore", "backup"], site.location)).stderr).toContain("has been used");

    const empty = await site.locate("refused");
    const audit = site.box.read("backup/audit.jsonl");
    site.box.write({ "backup/audit.jsonl": audit.slice(audit.indexOf("\n") + 1) });
    expect((await run(["restore", "backup"], empty)).stderr).toContain("audit.jsonl is missing or damaged");

    const tarball = fs
      .readdirSync(site.box.path("backup"), { recursive: true })
      .find((file) => file.endsWith(".tgz"));
    site.box.write({ [`backup/${tarball}`]: "cut short" });
    expect((await run(["restore", "backup"], empty)).stderr).toMatch(
      /the tarball of \S+ is missing or damaged/,
    );

    site.box.write({ "backup/backup.json": { formatVersion: 2, schemaVersion: 1 } });
    expect((await run(["restore", "backup"], empty)).stderr).toContain("error[format-too-new]");
  });
}
