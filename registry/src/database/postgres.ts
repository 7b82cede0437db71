import { type Dialect, PostgresDialect } from "kysely";
import pg from "pg";
import { MINUTE, SECOND } from "../units.ts";

export function postgresDialect(url: string): Dialect {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 10 * SECOND,
    keepAlive: true,
    // Writers queue on one row, which a replica that froze must not hold for ever.
    idle_in_transaction_session_timeout: MINUTE,
  });
  // A broken connection fails its query and leaves the pool. Unheard, the event would end the process.
  const ignore = (): void => {};
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  return new PostgresDialect({ pool });
}
