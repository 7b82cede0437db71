import { Connection } from "./connection.ts";
import { locate } from "./locate.ts";
import type { Database, OpenOptions } from "./model.ts";
import { attempt, type DbError, Fault, type Result } from "./result.ts";
import { readRows } from "./rows.ts";

const DEFAULT_BUSY_TIMEOUT_MS = 5000;

/** What the handles of one connection share. */
interface Session {
  readonly connection: Connection;
  /** How many calls of `transaction` are under way. */
  depth: number;
}

/**
 * Opens an SQLite file, making it if it is missing. `:memory:` opens a database that is never saved.
 * @effects db
 */
export function open(path: string, options?: OpenOptions): Result<Database, DbError> {
  const mode = options?.readOnly ? "read" : options?.mustExist ? "write" : "create";
  const busyTimeoutMs = Number(options?.busyTimeoutMs ?? DEFAULT_BUSY_TIMEOUT_MS);
  const opened = attempt(() => {
    const file = path === ":memory:" ? path : locate(path, mode === "create");
    return handle({ connection: new Connection({ file, mode, busyTimeoutMs }), depth: 0 }, () => true);
  });
  if (opened.ok) return opened;
  return { ok: false, error: { ...opened.error, message: `cannot open ${path}: ${opened.error.message}` } };
}

function handle(session: Session, isCurrent: () => boolean): Database {
  const use = <T>(action: (connection: Connection) => T): Result<T, DbError> =>
    attempt(() => {
      // SQLite ends a transaction itself on some errors, and what followed would then be kept.
      if (!isCurrent() || (session.depth > 0 && !session.connection.inTransaction)) throw alreadyEnded();
      return action(session.connection);
    });
  return {
    execute: (sql, parameters) => use((connection) => connection.execute(sql, parameters ?? [])),
    executeScript: (sql) => use((connection) => runScript(connection, sql)),
    query: (sql, parameters, type) =>
      use((connection) => readRows(connection.query(sql, parameters ?? [], Number.POSITIVE_INFINITY), type)),
    queryOne: (sql, parameters, type) =>
      use((connection) => readRows(connection.query(sql, parameters ?? [], 1), type)[0] ?? null),
    transaction(work) {
      const outcome = use(() => transact(session, work));
      return outcome.ok ? outcome.value : outcome;
    },
    close: () => session.connection.close(),
  };
}

/** A script that fails between its own BEGIN and COMMIT must not leave the file locked. */
function runScript(connection: Connection, sql: string): void {
  const wasInTransaction = connection.inTransaction;
  try {
    connection.runScript(sql);
  } catch (fault) {
    if (!wasInTransaction && connection.inTransaction) connection.runScript("rollback");
    throw fault;
  }
}

function transact<T>(
  session: Session,
  work: (transaction: Database) => Result<T, DbError>,
): Result<T, DbError> {
  const { connection } = session;
  const [begin, commit, rollback] = connection.inTransaction
    ? ["savepoint nested", "release nested", "rollback to nested; release nested"]
    : ["begin", "commit", "rollback"];
  connection.runScript(begin);
  session.depth++;
  let isOpen = true;
  let isCommitted = false;
  try {
    const outcome = checkedOutcome(work(handle(session, () => isOpen)));
    if (!outcome.ok) return outcome;
    if (!connection.inTransaction) throw alreadyEnded();
    connection.runScript(commit);
    isCommitted = true;
    return outcome;
  } finally {
    isOpen = false;
    session.depth--;
    if (!isCommitted && connection.inTransaction) connection.runScript(rollback);
  }
}

/** Untyped languages get here too. */
function checkedOutcome<T>(outcome: Result<T, DbError>): Result<T, DbError> {
  const isPromise = outcome instanceof Promise;
  if (typeof outcome?.ok === "boolean") return outcome;
  const found = isPromise ? "a promise: it may not wait for anything" : "no Result";
  throw new Fault("transaction", `the transaction was undone because its function returned ${found}`);
}

function alreadyEnded(): Fault {
  return new Fault("transaction", "the transaction has already ended");
}
