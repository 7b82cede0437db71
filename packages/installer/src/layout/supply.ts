import { DiagnosticError, quote } from "@pkg/diagnostics";
import type { PackageFacts } from "../archive/facts.ts";
import type { Session } from "../session.ts";
import type { Content } from "../sources/fetcher.ts";
import type { Destination } from "./place.ts";

/**
 * Sees that the store holds sound files for the content, and lays them out if there is a destination.
 * A package that has to be compiled from its source is never laid out as it came.
 */
export async function supply(
  { store, pool, host }: Session,
  content: Content,
  destination?: Destination,
): Promise<PackageFacts> {
  const placement = { store, key: content.key, languages: host.languages, destination };
  const stored = content.wasStored() && (await pool.run("place", { ...placement, trusted: false }));
  if (stored) return stored;
  await content.fetch();
  const fetched = await pool.run("place", { ...placement, trusted: true });
  if (fetched) return fetched;
  throw vanished(store, content);
}

export function vanished(store: string, { label }: Content): DiagnosticError {
  return new DiagnosticError({
    code: "store-damaged",
    message: `${quote(label)} vanished from the store during the install`,
    cause: `something else is changing ${store}`,
    hint: "run `pkg install` again",
  });
}
