import { DiagnosticError } from "@pkg/diagnostics";
import type { Database } from "../database/schema.ts";
import { type Actor, write } from "../database/write.ts";
import { refusal } from "../refusal.ts";
import { MINUTE, timestamp } from "../units.ts";
import { verifyPassword } from "./passwords.ts";
import { findUser } from "./users.ts";

export const LOGIN_WINDOW: number = 15 * MINUTE;

/**
 * Failures allowed in one window. The limit for a user is the highest, so that
 * no single address can lock somebody out.
 */
function limitsFor({ name, address }: Actor): ReadonlyMap<string, number> {
  return new Map([
    [`pair ${address} ${name}`, 5],
    [`address ${address}`, 30],
    [`user ${name}`, 100],
  ]);
}

/** Throws unless `password` is that of the actor. */
export async function checkPassword(database: Database, actor: Actor, password: string): Promise<void> {
  // Counted before the slow hash and taken back after it, so that guesses sent together count too.
  await countAttempt(database, actor);
  const user = await findUser(database, actor.name);
  const correct = await verifyPassword(password, user?.password_hash ?? undefined);
  await write(database, actor, async ({ db, audit }) => {
    // An unknown name may be a password that was typed in the wrong field.
    if (!correct) return user && audit("login.fail", user.name);
    await db
      .updateTable("login_attempts")
      .set((column) => ({ attempts: column("attempts", "-", 1) }))
      .where("subject", "in", [...limitsFor(actor).keys()])
      .execute();
  });
  if (correct) return;
  throw refusal(
    "login-failed",
    "the user name or the password is wrong",
    "the registry's operator creates accounts and resets passwords, with `pkg registry user`",
  );
}

export function countAttempt(database: Database, actor: Actor): Promise<void> {
  return write(database, actor, async ({ db }) => {
    await db.deleteFrom("login_attempts").where("since", "<", timestamp(-LOGIN_WINDOW)).execute();
    for (const [subject, limit] of limitsFor(actor)) {
      const { attempts } = await db
        .insertInto("login_attempts")
        .values({ subject, attempts: 1, since: timestamp() })
        .onConflict((conflict) =>
          conflict
            .column("subject")
            .doUpdateSet((column) => ({ attempts: column("login_attempts.attempts", "+", 1) })),
        )
        .returning("attempts")
        .executeTakeFirstOrThrow();
      if (attempts <= limit) continue;
      throw new DiagnosticError({
        code: "login-rate-limited",
        message: "there were too many failed logins",
        hint: `try again in ${LOGIN_WINDOW / MINUTE} minutes`,
      });
    }
  });
}
