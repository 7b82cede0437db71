import type { DbError, Int, Result } from "./result.ts";
import type { Descriptor } from "./rows.ts";

/** What a parameter may be. A boolean is stored as 0 or 1. */
export type Value = string | number | bigint | boolean | Uint8Array | null;

/** A row that has not been checked against a type. An integer beyond 2^53 is a `bigint`. */
export type Row = Record<string, string | number | bigint | Uint8Array | null>;

export interface OpenOptions {
  readOnly?: boolean;
  /** Fail if there is no such file, rather than make it. */
  mustExist?: boolean;
  /** How long a statement waits for another process to finish with the file. 5,000 unless given. */
  busyTimeoutMs?: Int;
}

export interface Changes {
  /** The rows that the statement itself inserted, updated or deleted. */
  changes: Int;
  /** The row id of this connection's latest insert. */
  lastInsertId: Int;
}

/** A connection. Values reach SQL only as parameters, one for each `?`. */
export interface Database {
  /**
   * Runs one statement.
   * @effects db
   */
  execute(sql: string, parameters?: Value[]): Result<Changes, DbError>;
  /**
   * Runs any number of statements that have no parameters, such as a schema. It stops at the first to fail.
   * @effects db
   */
  executeScript(sql: string): Result<void, DbError>;
  /**
   * The rows of one statement, checked against `type`, which Corvid fills in from the type that it expects:
   * a record with a field for each column it wants, or the type of the only column.
   * @effects db
   */
  query<T = Row>(sql: string, parameters?: Value[], type?: Descriptor<T>): Result<T[], DbError>;
  /**
   * The first row, as `query` gives it; nothing if there is none.
   * @effects db
   */
  queryOne<T = Row>(sql: string, parameters?: Value[], type?: Descriptor<T>): Result<T | null, DbError>;
  /**
   * Keeps what `work` did if it succeeds, and undoes it if it fails or throws. Transactions nest. `work` may
   * not wait for anything, or other code's statements would fall inside the transaction.
   * @effects db
   */
  transaction<T>(work: (transaction: Database) => Result<T, DbError>): Result<T, DbError>;
  /**
   * Closes the connection, undoing any transaction that is open. Closing twice is no error.
   * @effects db
   */
  close(): void;
}
