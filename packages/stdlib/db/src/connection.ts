import { engine, type Pointer } from "./engine.ts";
import { waiting } from "./lock.ts";
import { copyIn, readText } from "./memory.ts";
import type { Changes } from "./model.ts";
import { Fault } from "./result.ts";
import { bindAll, type Cell, readCell, toInt } from "./values.ts";

const OK = 0;
const ROW = 100;
const DONE = 101;
const READ_ONLY = 1;
const READ_WRITE = 2;
const CREATE = 4;

/** By SQLite's result code. */
const KINDS: Readonly<Record<number, string>> = {
  7: "too-large",
  8: "read-only",
  10: "io",
  11: "corrupt",
  13: "io",
  14: "cannot-open",
  18: "too-large",
  19: "constraint",
  20: "mismatch",
  26: "not-a-database",
};

/** What may follow the one statement. */
const FILLER = /[\s;]+|--.*|\/\*[\s\S]*?(?:\*\/|$)/g;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Settings {
  readonly file: string;
  readonly mode: "read" | "write" | "create";
  readonly busyTimeoutMs: number;
}

/** SQLite's C interface for one database. Its methods throw a Fault. */
export class Connection {
  readonly #sqlite = engine();
  readonly #settings: Settings;
  /** Two pointers for SQLite to write into. */
  readonly #out: Pointer = this.#sqlite._malloc(8);
  #db: Pointer;

  constructor(settings: Settings) {
    this.#settings = settings;
    const flags = { read: READ_ONLY, write: READ_WRITE, create: READ_WRITE | CREATE }[settings.mode];
    const code = copyIn(Buffer.from(settings.file), (name) =>
      this.#sqlite._sqlite3_open_v2(name, this.#out, flags, 0),
    );
    this.#db = this.#sqlite.heap().readUInt32LE(this.#out);
    try {
      this.#check(code);
      // SQLite reads nothing until it must, and a file that is no database should fail here.
      this.runScript("select count(*) from sqlite_schema");
    } catch (fault) {
      this.close();
      throw fault;
    }
  }

  get inTransaction(): boolean {
    return this.#db !== 0 && this.#sqlite._sqlite3_get_autocommit(this.#db) === 0;
  }

  close(): void {
    if (this.#db === 0) return;
    this.#sqlite._sqlite3_close_v2(this.#db);
    this.#sqlite._free(this.#out);
    this.#db = 0;
  }

  /** Runs the one statement of `sql`, and keeps at most `limit` rows. */
  query(sql: string, parameters: readonly unknown[], limit: number): Table {
    return this.#withSql(sql, (start) => {
      const { statement, rest } = this.#prepare(start);
      if (statement === 0) throw new Fault("sql", "the SQL holds no statement");
      try {
        if (readText(rest).replace(FILLER, "") !== "") {
          throw new Fault("sql", "the SQL holds more than one statement; run a script with executeScript");
        }
        return this.#run(statement, parameters, limit);
      } finally {
        this.#sqlite._sqlite3_finalize(statement);
      }
    });
  }

  execute(sql: string, parameters: readonly unknown[]): Changes {
    this.query(sql, parameters, 0);
    // After any other statement, SQLite still gives the count of the last that changed rows.
    const counts = /^\s*(insert|update|delete|replace|with)\b/i.test(sql.replace(FILLER, " "));
    return {
      changes: counts ? this.#sqlite._sqlite3_changes(this.#db) : 0,
      lastInsertId: toInt(this.#sqlite._sqlite3_last_insert_rowid(this.#db)) as number,
    };
  }

  runScript(sql: string): void {
    this.#withSql(sql, (start) => {
      for (let next = this.#prepare(start); next.statement !== 0; next = this.#prepare(next.rest)) {
        try {
          this.#run(next.statement, [], 0);
        } finally {
          this.#sqlite._sqlite3_finalize(next.statement);
        }
      }
    });
  }

  #withSql<T>(sql: string, use: (start: Pointer) => T): T {
    if (this.#db === 0) throw new Fault("closed", "the database has been closed");
    if (sql.includes("\0")) throw new Fault("sql", "the SQL holds a NUL character");
    waiting.limitMs = this.#settings.busyTimeoutMs;
    waiting.gaveUp = false;
    return copyIn(Buffer.from(sql), use);
  }

  #prepare(sql: Pointer): { statement: Pointer; rest: Pointer } {
    this.#check(this.#sqlite._sqlite3_prepare_v2(this.#db, sql, -1, this.#out, this.#out + 4));
    const heap = this.#sqlite.heap();
    return { statement: heap.readUInt32LE(this.#out), rest: heap.readUInt32LE(this.#out + 4) };
  }

  #run(statement: Pointer, parameters: readonly unknown[], limit: number): Table {
    const sqlite = this.#sqlite;
    this.#check(bindAll(statement, parameters));
    // The first step may find that the schema has changed, and with it the columns.
    let code = sqlite._sqlite3_step(statement);
    const length = limit === 0 ? 0 : sqlite._sqlite3_column_count(statement);
    const columns = Array.from({ length }, (_, index) =>
      readText(sqlite._sqlite3_column_name(statement, index)),
    );
    const rows: Cell[][] = [];
    for (; code === ROW; code = sqlite._sqlite3_step(statement)) {
      if (limit === 0) continue;
      rows.push(columns.map((_, index) => readCell(statement, index)));
      if (rows.length === limit) break;
    }
    // A statement that is left early commits when it is reset, and that can fail too.
    if (code !== DONE) this.#check(code === ROW ? sqlite._sqlite3_reset(statement) : code);
    return { columns, rows };
  }

  #check(code: number): void {
    if (code === OK) return;
    // SQLite says "no such table" when it could not get the lock to look for a new one.
    if (waiting.gaveUp) {
      const advice = `if none is left, remove ${this.#settings.file}.lock`;
      throw new Fault("busy", `another connection has the database locked; ${advice}`);
    }
    throw new Fault(KINDS[code & 0xff] ?? "sql", readText(this.#sqlite._sqlite3_errmsg(this.#db)));
  }
}
