import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { integrityOf, packageTarball } from "../../../cli/test/support/tarball.ts";
import { client } from "../support/client.ts";

const RACERS = Array.from({ length: 50 }, (_, index) => index);

async function expectWhole(reader, name, version, tarball) {
  expect((await reader.get(`/${name}/${version}`)).json.dist.integrity).toBe(integrityOf(tarball));
  expect((await reader.get(`/${name}/-/${name}-${version}.tgz`)).bytes.equals(tarball)).toBe(true);
}

export function durabilityTests(site) {
  test("of 50 racing publishes of one version, exactly one wins, and its bytes are served", async () => {
    const manifest = { name: "contested", version: "1.0.0" };
    const tarballs = RACERS.map((index) => packageTarball(manifest, { "racer.txt": String(index) }));
    const answers = await Promise.all(
      tarballs.map((tarball, index) => site.owner[index % 2].tryPublish(manifest, { tarball })),
    );
    const statuses = answers.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([201, ...Array(49).fill(409)]);
    for (const reader of site.stranger)
      await expectWhole(reader, "contested", "1.0.0", tarballs[statuses.indexOf(201)]);
  });

  test("of 50 racing publishes of different versions, all win", async () => {
    await Promise.all(
      RACERS.map(async (index) => {
        const version = `1.${index}.0`;
        await site.owner[index % 2].publish({ name: "crowded", version });
        expect((await site.stranger[(index + 1) % 2].get("/crowded")).json.versions).toHaveProperty([
          version,
        ]);
      }),
    );
    for (const reader of site.stranger) {
      expect(Object.keys((await reader.get("/crowded")).json.versions)).toHaveLength(50);
    }
  });

  test("of two users who race for a new name, one becomes its owner", async () => {
    const racers = [site.owner[0], site.other[1]];
    const answers = await Promise.all(
      racers.map((racer, index) => racer.tryPublish({ name: "coveted", version: `1.${index}.0` })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 403]);
  });

  test("after kill -9, an acknowledged publish is there, and any other is whole or absent", async () => {
    const victim = await site.start();
    const publisher = client(victim.url, victim.token);
    const uploads = RACERS.map((index) => {
      const manifest = { name: "survivor", version: `1.${index}.0` };
      return { manifest, tarball: packageTarball(manifest, { "data.bin": randomBytes(50_000) }) };
    });
    const acknowledged = new Set();
    const waiting = [...uploads];
    async function publishUntilKilled() {
      for (let upload = waiting.shift(); upload; upload = waiting.shift()) {
        await publisher.publish(upload.manifest, upload);
        if (acknowledged.add(upload).size === 10) victim.server.child.kill("SIGKILL");
      }
    }
    await Promise.allSettled(Array.from({ length: 8 }, publishUntilKilled));
    expect((await victim.server.done).signal).toBe("SIGKILL");
    expect(acknowledged.size).toBeLessThan(uploads.length);

    const restarted = await site.start();
    const reader = client(restarted.url, restarted.token);
    const { versions } = (await reader.get("/survivor")).json;
    for (const upload of uploads) {
      const { name, version } = upload.manifest;
      if (!acknowledged.has(upload) && !versions[version]) await reader.publish(upload.manifest, upload);
      await expectWhole(reader, name, version, upload.tarball);
    }
    await restarted.stop();
  });
}
