import { expect, test } from "vitest";

/** Everything that could show a package to a caller. */
function viewsOf(name) {
  const file = `${name.split("/").at(-1)}-1.0.0.tgz`;
  const about = ["dist-tags", "collaborators", "visibility"].map((part) => `/-/package/${name}/${part}`);
  return [`/${name}`, `/${name}/1.0.0`, `/${name}/-/${file}`, `/-/web/package/${name}`, ...about];
}

async function expectVisible(caller, name, visible) {
  for (const path of viewsOf(name))
    expect([path, (await caller.get(path)).status]).toEqual([path, visible ? 200 : 404]);
  expect((await caller.search(name)).includes(name)).toBe(visible);
  expect((await caller.get("/")).text.includes(name)).toBe(visible);
}

export function accessTests(site) {
  test("every change needs a token that can write, of one of the package's owners", async () => {
    await site.owner[0].publish({ name: "mine", version: "1.0.0" });
    const [readOnly] = site.through(await site.first.createToken({ readOnly: true }));
    const { json: before } = await readOnly.get("/mine");

    const callers = [
      [site.stranger[0], 401],
      [site.through("pkg_unknown")[0], 401],
      [readOnly, 403],
      [site.other[1], 403],
    ];
    for (const [caller, status] of callers) {
      const answers = [
        await caller.tryPublish({ name: "mine", version: "2.0.0" }),
        await caller.put("/mine", { versions: { "1.0.0": { deprecated: "no" } } }),
        await caller.put(`/mine/-rev/${before._rev}`, { maintainers: [{ name: "other" }] }),
        await caller.put("/-/package/mine/dist-tags/beta", "1.0.0"),
        await caller.put("/-/package/mine/yanked/1.0.0", {}),
        await caller.post("/-/package/mine/access", { access: "restricted" }),
      ];
      expect(answers.map((answer) => answer.status)).toEqual(answers.map(() => status));
    }
    expect((await readOnly.get("/mine")).json).toEqual(before);
  });

  test("a private package is, to others, exactly like one that does not exist", async () => {
    const name = "@hidden/plans";
    const absent = await site.other[1].get(`/${name}`);
    await site.owner[0].publish({ name, version: "1.0.0" }, { access: "restricted" });

    await expectVisible(site.owner[1], name, true);
    await expectVisible(site.stranger[1], name, false);
    await expectVisible(site.other[1], name, false);
    expect((await site.other[1].get(`/${name}`)).text).toBe(absent.text);
    expect((await site.other[1].put(`/-/package/${name}/yanked/1.0.0`, {})).text).toBe(absent.text);
  });

  test("a publish never opens a package, and closing one takes hold on every replica", async () => {
    const name = "@hidden/later";
    const [owner] = site.owner;
    await owner.publish({ name, version: "1.0.0" });
    await expectVisible(site.stranger[1], name, true);
    await owner.post(`/-/package/${name}/access`, { access: "restricted" });
    await owner.publish({ name, version: "1.1.0" }, { access: "public" });
    await expectVisible(site.stranger[1], name, false);
  });

  test("a team's scope is for its members, for as long as they are members", async () => {
    const name = "@crew/tools";
    const [, other] = site.other;
    await site.admin(["team", "add", "crew", "--scope", "@crew", "--user", "owner"]);
    expect((await other.tryPublish({ name, version: "1.0.0" })).status).toBe(403);
    await site.owner[0].publish({ name, version: "1.0.0" }, { access: "restricted" });
    await expectVisible(other, name, false);

    await site.admin(["team", "add", "crew", "--user", "other", "--read-only"]);
    await expectVisible(other, name, true);
    expect((await other.tryPublish({ name, version: "1.1.0" })).status).toBe(403);

    await site.admin(["team", "add", "crew", "--user", "other"]);
    await other.publish({ name, version: "1.1.0" });

    // Having published it first gives no rights that outlast the membership.
    await site.admin(["team", "remove", "crew", "--user", "owner"]);
    await expectVisible(site.owner[1], name, false);
    expect((await site.owner[1].tryPublish({ name, version: "1.2.0" })).status).toBe(403);
  });

  test("a removed user loses their tokens, and the operator can pass their package on", async () => {
    const [leaver] = site.through(await site.first.createToken({ user: "leaver" }));
    await leaver.publish({ name: "left-behind", version: "1.0.0" });
    await site.admin(["user", "remove", "leaver"]);
    expect((await leaver.get("/-/whoami")).status).toBe(401);

    const next = { name: "left-behind", version: "1.1.0" };
    expect((await site.other[0].tryPublish(next)).status).toBe(403);
    await site.admin(["owners", "left-behind", "other"]);
    await site.other[0].publish(next);

    const { entries } = JSON.parse((await site.admin(["audit", "left-behind", "--json"])).stdout);
    expect(entries.map(({ actor, address, action }) => [actor, address, action])).toEqual([
      ["leaver", "127.0.0.1", "package.publish"],
      ["(operator)", "", "package.owners"],
      ["other", "127.0.0.1", "package.publish"],
    ]);
  });
}
