import { describe, expect, onTestFinished, test } from "vitest";
import { open } from "../../../cli/dist/stdlib/db/index.js";
import { types } from "../../../cli/dist/stdlib/json/index.js";
import { errorOf, unwrap } from "./support/program.ts";

const INSERT = "insert into item (name) values (?)";

function shop() {
  const db = unwrap(open(":memory:"));
  onTestFinished(() => db.close());
  unwrap(
    db.executeScript("create table item (id integer primary key, name text unique, sold default 0); -- end"),
  );
  return db;
}

const names = (db) => unwrap(db.query("select name from item order by id", [], types.string));

describe("statements", () => {
  test("every value comes back as it went in", () => {
    const db = shop();
    const texts = ["", "'); drop table item; --", "a\0b", "\ufeff日本語😀", "é".repeat(20_000_000)];
    for (const value of [...texts, 0, -1.5, 2 ** 53 - 1, 2n ** 63n - 1n, null]) {
      expect(unwrap(db.queryOne("select ? as value", [value])).value === value).toBe(true);
    }
    expect(
      unwrap(db.query("select ? as a, ? as b, ? as c", [Uint8Array.of(0, 9), new Uint8Array(), true])),
    ).toEqual([{ a: Uint8Array.of(0, 9), b: new Uint8Array(), c: 1 }]);
  });

  test("execute says what it changed", () => {
    const db = shop();
    unwrap(db.execute(INSERT, ["tea"]));
    expect(unwrap(db.execute(`/* more */ ${INSERT}, (?);`, ["jam", "pie"]))).toEqual({
      changes: 2,
      lastInsertId: 3,
    });
    expect(unwrap(db.execute("create table other (a)")).changes).toBe(0);
    expect(unwrap(db.queryOne("delete from item where id > 1 returning id"))).toEqual({ id: 2 });
    expect(unwrap(db.queryOne("select * from item where id = 3"))).toBeNull();
  });

  test.each([
    ["selec 1", [], "sql", 'near "selec"'],
    ["-- nothing", [], "sql", "no statement"],
    ["insert into item (name) values ('a'); drop table item", [], "sql", "more than one statement"],
    [`select ${"(".repeat(20_000)}1${")".repeat(20_000)}`, [], "sql", ""],
    [`select ${"1+".repeat(20_000)}1`, [], "sql", "too large"],
    [INSERT, [], "parameters", "takes 1 parameter, but was given 0"],
    [INSERT, ["a", "b"], "parameters", "was given 2"],
    [INSERT, [2n ** 63n], "parameters", "cannot store"],
    [INSERT, [undefined], "parameters", "parameter 1 is undefined"],
    [INSERT, [Number.NaN], "parameters", "NaN"],
    [`${INSERT}, (?)`, ["a", "a"], "constraint", "UNIQUE constraint failed: item.name"],
  ])("a bad one is an error and changes nothing (%#)", (sql, parameters, kind, cause) => {
    const db = shop();
    expect(errorOf(db.execute(sql, parameters))).toEqual({ kind, message: expect.stringContaining(cause) });
    expect(names(db)).toEqual([]);
  });

  test("the deepest expression that SQLite allows runs", () => {
    expect(unwrap(shop().queryOne(`select ${"1+".repeat(990)}1 as sum`))).toEqual({ sum: 991 });
  });

  test("foreign keys are enforced", () => {
    const script = "create table sale (item references item (id)); insert into sale values (9)";
    expect(errorOf(shop().executeScript(script)).kind).toBe("constraint");
  });

  test("a closed database is an error", () => {
    const db = shop();
    db.close();
    expect(errorOf(db.query("select 1")).kind).toBe("closed");
  });
});

describe("typed rows", () => {
  const item = types.record({ id: types.int, name: types.option(types.string), sold: types.bool });

  test("are records of the columns that the type names", () => {
    const rows = shop().query("select 1 as ID, null as name, 1 as sold, 'x' as extra", [], item);
    expect(unwrap(rows)).toEqual([{ id: 1, name: null, sold: true }]);
  });

  test.each([
    ["select 1 as id, 2 as name, 0 as sold", item, "row 1, column name: expected text, found 2"],
    [
      "select null as id, 'a' as name, 0 as sold",
      item,
      "row 1, column id: expected a whole number, found NULL",
    ],
    ["select 1 as id", item, "the query gives no column name; it gives id"],
    ["select 1 as id, 2 as id", undefined, "two columns named id"],
    ["select 1, 2", types.int, "must be read as records"],
  ])("%s does not fit", (sql, type, cause) => {
    expect(errorOf(shop().query(sql, [], type))).toEqual({
      kind: "mismatch",
      message: expect.stringContaining(cause),
    });
  });
});

describe("transactions", () => {
  test("keep a success, and undo a failure or a throw", () => {
    const db = shop();
    expect(unwrap(db.transaction((tx) => tx.execute(INSERT, ["kept"]))).changes).toBe(1);
    const failed = db.transaction((tx) => tx.execute(INSERT, ["lost"]) && tx.execute(INSERT, ["kept"]));
    expect(errorOf(failed).kind).toBe("constraint");
    expect(() => db.transaction((tx) => tx.execute(INSERT, ["lost"]) && JSON.parse("{"))).toThrow(
      SyntaxError,
    );
    expect(names(db)).toEqual(["kept"]);
  });

  test("nest", () => {
    const db = shop();
    const outcome = db.transaction((outer) => {
      outer.transaction((inner) => inner.execute(INSERT, ["kept"]));
      outer.transaction((inner) => inner.execute(INSERT, ["lost"]) && inner.execute("nonsense"));
      return outer.execute(INSERT, ["also"]);
    });
    expect([outcome.ok, names(db)]).toEqual([true, ["kept", "also"]]);
  });

  test("keep nothing of a function that waits", async () => {
    const db = shop();
    const work = async (tx) => (await tx.execute(INSERT, ["before"])) && tx.execute(INSERT, ["after"]);
    expect(errorOf(db.transaction(work)).message).toContain("may not wait");
    await new Promise(setImmediate);
    expect(names(db)).toEqual([]);
  });

  test("keep nothing once SQLite itself has rolled back", () => {
    const db = shop();
    const outcome = db.transaction((tx) => {
      tx.execute("insert or rollback into item (name) values ('a'), ('a')");
      return tx.execute(INSERT, ["stray"]);
    });
    expect([errorOf(outcome).kind, names(db)]).toEqual(["transaction", []]);
  });

  test("a script that fails inside its own is undone", () => {
    const db = shop();
    expect(db.executeScript("begin; insert into item (name) values ('a'); nonsense; commit").ok).toBe(false);
    expect(names(db)).toEqual([]);
  });
});
