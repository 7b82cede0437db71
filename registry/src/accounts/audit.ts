import type { Database, Tables } from "../database/schema.ts";

export type AuditEntry = Omit<Tables["audit"], "tick">;

export interface AuditQuery {
  readonly limit: number;
  readonly actor?: string;
  readonly subject?: string;
}

/** The latest entries that match, oldest first. */
export async function readAudit(db: Database, { limit, actor, subject }: AuditQuery): Promise<AuditEntry[]> {
  let query = db.selectFrom("audit").select(["at", "actor", "address", "action", "subject", "detail"]);
  if (actor !== undefined) query = query.where("actor", "=", actor);
  if (subject !== undefined) query = query.where("subject", "=", subject);
  return (await query.orderBy("tick", "desc").limit(limit).execute()).reverse();
}
