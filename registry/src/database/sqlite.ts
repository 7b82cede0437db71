import fs from "node:fs";
import path from "node:path";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
  type SqliteStatement,
  type TransactionSettings,
} from "kysely";
import Libsql from "libsql";
import { LRUCache } from "lru-cache";
import { SECOND } from "../units.ts";

const LOCK_TIMEOUT = 15 * SECOND;

/** A transaction that may write takes the lock first: SQLite does not wait when it upgrades a read. */
class LockingDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection, settings?: TransactionSettings) {
    const begin = settings?.accessMode === "read only" ? "begin" : "begin immediate";
    await connection.executeQuery(CompiledQuery.raw(begin));
  }

  /** SQLite rolls back by itself when the disk is full. Failing here would hide that cause. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    try {
      await super.rollbackTransaction(connection);
    } catch (error) {
      if (!String(error).includes("no transaction is active")) throw error;
    }
  }
}

export function sqliteDialect(file: string): Dialect {
  const config = { database: () => connect(file) };
  const dialect = new SqliteDialect(config);
  dialect.createDriver = () => new LockingDriver(config);
  return dialect;
}

async function connect(file: string): Promise<SqliteDatabase> {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // It holds password hashes, and SQLite gives its log the same mode.
  if (!fs.existsSync(file)) fs.writeFileSync(file, "", { flag: "a", mode: 0o600 });
  const database = new Libsql(file);
  database.exec(`pragma busy_timeout = ${LOCK_TIMEOUT}`);
  await useWriteAheadLog(database);
  database.exec("pragma synchronous = full; pragma foreign_keys = on");

  const statements = new LRUCache<string, SqliteStatement>({
    max: 200,
    memoMethod: (text) => database.prepare(text) as unknown as SqliteStatement,
  });
  return { prepare: (text) => statements.memo(text), close: () => database.close() };
}

/** Changing the journal ignores the busy timeout, so two processes that create one database must retry. */
async function useWriteAheadLog(database: Libsql.Database): Promise<void> {
  const deadline = Date.now() + LOCK_TIMEOUT;
  for (;;) {
    try {
      database.exec("pragma journal_mode = wal");
      return;
    } catch (error) {
      if (!String(error).includes("locked") || Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}
