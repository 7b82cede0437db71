import { expect, test } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";

const MANIFEST = `[package]
name = "pantry"
version = "1.0.0"
entry = "src/main.cor"
bin = { pantry = "src/main.cor" }
`;

const MAIN = `import "@stdlib/db" as db
import "@stdlib/http" as http
import "@stdlib/io" as io
import "@stdlib/json" as json

type Item:
    name: String
    count: Int

agent add(request: http.Request) -> Result<http.Reply, db.DbError>:
    let item: Item = json.decode(http.body_text(request))?
    let store = db.open("pantry.db")?
    store.execute("create table if not exists item (name, count)")?
    store.transaction(fn (tx) -> tx.execute("insert into item values (?, ?)", [item.name, item.count]))?
    let items: List<Item> = store.query("select * from item")?
    store.close()
    return Ok(http.json(items, 201))

fn broken(request: http.Request) -> http.Reply:
    return http.text([request.path][3])

agent main(workers: Int):
    http.Server().post("/", add).get("/broken", broken).run(0, {"host": "127.0.0.1", "workers": workers})
    io.print("stopped")
`;

async function pantry() {
  const box = sandbox({ "pkg.toml": MANIFEST, "src/main.cor": MAIN });
  await box.ok("add @stdlib/db @stdlib/http @stdlib/io @stdlib/json");
  return box;
}

async function expectToServe({ child, waitFor, done }) {
  const url = `http://127.0.0.1:${(await waitFor(/listening on (\d+)\n/))[1]}`;
  const item = '{"name":"thé","count":9223372036854775807}';
  expect(await (await fetch(url, { method: "POST", body: item })).text()).toBe(`[${item}]`);
  expect((await fetch(url, { method: "POST", body: "{}" })).status).toBe(500);
  await waitFor(/POST \/ failed .*\$\.name: expected text/);
  expect((await fetch(`${url}/broken`)).status).toBe(500);
  await waitFor(/GET \/broken failed at src.main\.cor:20:\d+: index 3/);
  child.kill("SIGTERM");
  expect(await done).toMatchObject({ code: 0, stdout: "stopped\n" });
}

test("a Corvid program uses all four packages under pkg run", async () => {
  await expectToServe((await pantry()).startPkg("run src/main.cor 2"));
});

test("once built, it needs nothing but Node", async () => {
  const box = await pantry();
  await box.ok("build");
  box.remove("node_modules");
  const { bin } = JSON.parse(box.read("dist/package.json"));
  await expectToServe(box.start(process.execPath, [`dist/${bin.pantry}`, "1"]));
});
