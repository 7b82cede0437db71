import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { open } from "../../../cli/dist/stdlib/db/index.js";
import { testWith } from "../../../cli/test/support/requirements.ts";
import { errorOf, project, unwrap } from "./support/program.ts";

function connectTo(file, options) {
  const db = unwrap(open(file, options));
  onTestFinished(() => db.close());
  return db;
}

function withProgram(body) {
  const main = `import fs from "node:fs"; import { open } from "@stdlib/db";
    const db = open("a.db", { busyTimeoutMs: 60_000 }).value;\n${body}`;
  return project({ "main.mjs": main }, ["db"]);
}

test("what cannot be opened says why, and is left as it was", () => {
  const box = project({ "notes.txt": "not a database, though long enough to have a header. ".repeat(5) }, []);
  expect(errorOf(open(box.path("notes.txt"))).kind).toBe("not-a-database");
  expect(errorOf(open(box.path("none.db"), { mustExist: true })).kind).toBe("not-found");
  expect(errorOf(open(box.dir)).message).toBe(`cannot open ${box.dir}: it is a folder`);
  expect(fs.readdirSync(box.dir)).toEqual(["notes.txt"]);
});

test("a file is made with its folders, and can be opened for reading alone", () => {
  const file = project({}, []).path("data/a.db");
  unwrap(
    connectTo(file).executeScript("pragma journal_mode = wal; create table t (n); insert into t values (1)"),
  );
  const reader = connectTo(file, { readOnly: true });
  expect(unwrap(reader.query("select n from t"))).toEqual([{ n: 1 }]);
  expect(errorOf(reader.execute("delete from t")).kind).toBe("read-only");
});

test("processes that write at once lose no update", async () => {
  const box = withProgram(`for (let turn = 0; turn < 50; turn++) {
    const outcome = db.transaction((tx) => {
      const read = tx.queryOne("select n from t");
      return read.ok ? tx.execute("update t set n = ?", [read.value.n + 1]) : read;
    });
    if (!outcome.ok) throw new Error(outcome.error.message);
  }`);
  const db = connectTo(box.path("a.db"));
  unwrap(db.executeScript("create table t (n); insert into t values (0)"));
  const runs = await Promise.all([1, 2, 3, 4].map(() => box.exec(process.execPath, ["main.mjs"])));
  expect(runs.map(({ stderr }) => stderr)).toEqual(["", "", "", ""]);
  expect(unwrap(db.query("select n from t"))).toEqual([{ n: 200 }]);
});

test("a live writer is waited for, and the half-written work of a killed one is undone", async () => {
  // With so small a cache, the update reaches the file before it is committed.
  const box = withProgram(`db.execute("pragma cache_size = 1");
    db.transaction((tx) => {
      tx.execute("update t set word = 'DIRTY'");
      fs.writeSync(1, "midway");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    });`);
  const file = box.path("a.db");
  const db = connectTo(file, { busyTimeoutMs: 20 });
  unwrap(
    db.executeScript(`create table t as
    with recursive n (i) as (select 1 union all select i + 1 from n limit 5000)
    select 'clean' as word, zeroblob(200) from n`),
  );
  fs.symlinkSync("a.db", box.path("link.db"));
  const { child, waitFor, done } = box.start(process.execPath, ["main.mjs"]);
  await waitFor(/midway/);
  expect(errorOf(db.query("select * from t")).kind).toBe("busy");
  expect(errorOf(open(box.path("link.db"), { busyTimeoutMs: 0 })).kind).toBe("busy");
  child.kill("SIGKILL");
  await done;
  expect(fs.readFileSync(file).includes("DIRTY")).toBe(true);
  expect(unwrap(db.query("select word, count(*) as n from t group by 1"))).toEqual([
    { word: "clean", n: 5000 },
  ]);
  expect(unwrap(db.query("pragma integrity_check"))).toEqual([{ integrity_check: "ok" }]);
  expect([box.exists("a.db.lock"), box.exists("a.db-journal")]).toEqual([false, false]);
});

test.each(["1_another-host_1_1_1_a", "2_a-later-format"])("the lock %s is never broken", (name) => {
  const box = project({ [`a.db.lock/${name}`]: "" }, []);
  expect(errorOf(open(box.path("a.db"), { busyTimeoutMs: 0 })).message).toContain(
    `remove ${box.path("a.db.lock")}`,
  );
  expect(box.exists(`a.db.lock/${name}`)).toBe(true);
});

test("a second connection of one thread fails at once rather than wait for itself", () => {
  const file = project({}, []).path("a.db");
  const [first, second] = [connectTo(file), connectTo(file, { busyTimeoutMs: 600_000 })];
  const outcome = first.transaction(
    (tx) => tx.execute("create table t (n)") && second.query("select * from t"),
  );
  expect(errorOf(outcome).kind).toBe("busy");
});

testWith("sqlite3", "files go to and from the sqlite3 command", async () => {
  const box = project({}, []);
  await box.exec("sqlite3", ["a.db", "create table t (word); insert into t values ('théirs')"]);
  unwrap(connectTo(box.path("a.db")).execute("insert into t select word || ? from t", [" and ours"]));
  expect((await box.exec("sqlite3", ["a.db", "select word from t"])).stdout).toBe(
    "théirs\nthéirs and ours\n",
  );
  await box.exec("sqlite3", ["wal.db", "pragma journal_mode = wal; create table t (n)"]);
  expect(errorOf(open(box.path("wal.db"))).message).toContain("WAL mode");
});
