import { expect, test } from "vitest";

const PASSWORD = "correct horsé";

export function accountTests(site) {
  test("a password gives a token, and a wrong one looks like an unknown user", async () => {
    await site.admin(["user", "add", "person"], { input: `${PASSWORD}\n` });
    const [stranger] = site.stranger;
    const { token } = (await stranger.login("person", PASSWORD.normalize("NFD"))).json;
    expect((await site.through(token)[1].get("/-/whoami")).json).toEqual({ username: "person" });

    const wrong = await stranger.login("person", "wrong password");
    const signUp = await stranger.login("newcomer", PASSWORD, { email: "newcomer@example.com" });
    const tokensOnly = await stranger.login("owner", "");
    expect(wrong.status).toBe(401);
    expect([signUp.text, tokensOnly.text]).toEqual([wrong.text, wrong.text]);
  });

  test("guesses are limited across replicas, even when sent together, and only for that address", async () => {
    const from = (address) => ({ headers: { "x-forwarded-for": address } });
    const guesses = Array.from({ length: 9 }, (_, index) =>
      site.stranger[index % 2].login("person", `guess ${index}`, from("192.0.2.1")),
    );
    const statuses = (await Promise.all(guesses)).map(({ status }) => status).sort();
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429, 429, 429, 429]);

    const locked = await site.stranger[0].login("person", PASSWORD, from("192.0.2.1"));
    expect([locked.status, locked.headers.get("retry-after")]).toEqual([429, "900"]);
    expect((await site.stranger[0].login("person", PASSWORD, from("192.0.2.2"))).status).toBe(201);
  });

  test("a revoked token stops at once on a replica that has just used it", async () => {
    const token = await site.first.createToken({ args: ["--label", "short-lived"] });
    const [, holder] = site.through(token);
    expect((await holder.get("/-/whoami")).status).toBe(200);
    const { tokens } = JSON.parse((await site.admin(["token", "list", "--json"])).stdout);
    const { id } = tokens.find(({ label }) => label === "short-lived");

    expect((await site.other[0].delete(`/-/npm/v1/tokens/token/${id}`)).status).toBe(404);
    await site.admin(["token", "revoke", id]);
    expect((await holder.get("/-/whoami")).json.error).toContain("revoked or expired");
  });

  test("an expired token is refused, and is given as the reason for a missing package", async () => {
    const [holder] = site.through(await site.first.createToken({ args: ["--expires", "0s"] }));
    expect((await holder.get("/-/whoami")).status).toBe(401);
    expect((await holder.get("/never-published")).status).toBe(401);
    expect((await holder.get("/@stdlib/http")).status).toBe(200);
  });

  test("a read-only token can neither make a token nor revoke another", async () => {
    const token = await site.first.createToken({ user: "person", readOnly: true });
    const [holder] = site.through(token);
    const [{ key }] = (await holder.get("/-/npm/v1/tokens")).json.objects;
    expect((await holder.post("/-/npm/v1/tokens", { password: PASSWORD })).status).toBe(403);
    expect((await holder.delete(`/-/npm/v1/tokens/token/${key}`)).status).toBe(403);
    expect((await holder.delete(`/-/user/token/${token}`)).status).toBe(200);
    expect(site.first.server.output.stderr).not.toContain(token);
  });
}
