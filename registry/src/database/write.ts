import { timestamp } from "../units.ts";
import type { Database } from "./schema.ts";

/** Who makes a change, for the audit log. */
export interface Actor {
  readonly name: string;
  readonly address: string;
}

/** Whoever runs `pkg registry …` beside the data. No user can have this name. */
export const OPERATOR: Actor = { name: "(operator)", address: "" };

export interface Change {
  readonly db: Database;
  readonly tick: number;
  /** Adds this change's one line to the audit log. */
  audit(action: string, subject: string, detail?: string): Promise<void>;
  /** Makes every replica forget what it knows of tokens, teams, owners and keys. */
  accessChanged(): Promise<void>;
}

/**
 * Runs one change in a transaction. It starts by advancing the clock's only row, so changes queue
 * behind each other across replicas, each sees all before it, and ticks commit in order.
 */
export function write<Result>(
  database: Database,
  actor: Actor,
  apply: (change: Change) => Promise<Result>,
): Promise<Result> {
  return database.transaction().execute(async (db) => {
    const { tick } = await db
      .updateTable("clock")
      .set((column) => ({ tick: column("tick", "+", 1) }))
      .returning("tick")
      .executeTakeFirstOrThrow();
    return apply({
      db,
      tick,
      async audit(action, subject, detail = "") {
        const who = { actor: actor.name, address: actor.address };
        await db
          .insertInto("audit")
          .values({ tick, at: timestamp(), ...who, action, subject, detail })
          .execute();
      },
      async accessChanged() {
        await db.updateTable("clock").set({ access_tick: tick }).execute();
      },
    });
  });
}
