import { type JsonObject, listOf, objectOf } from "@pkg/data";
import type { Change } from "../database/write.ts";
import { textOf } from "../json.ts";
import { timestamp } from "../units.ts";
import { loadTags } from "./record.ts";

const MAX_KEYWORDS = 50;

/** Ends every change to a package: replicas see that it changed, and search sees its latest version. */
export async function touchPackage({ db, tick }: Change, name: string): Promise<void> {
  const versions = db.selectFrom("versions").where("package", "=", name);
  const tags = await loadTags(db, name, await versions.select(["version", "yanked"]).execute());
  const latest = tags.get("latest") ?? null;
  const row = latest && (await versions.select("manifest").where("version", "=", latest).executeTakeFirst());
  const manifest = objectOf(row ? JSON.parse(row.manifest) : undefined);
  const description = textOf(manifest.description, 500);
  const keywords = keywordsOf(manifest);
  await db
    .updateTable("packages")
    .set({
      revision: tick,
      modified_at: timestamp(),
      latest,
      description,
      keywords: JSON.stringify(keywords),
      search_text: [name, description, ...keywords].join(" ").toLowerCase(),
    })
    .where("name", "=", name)
    .execute();
}

export function keywordsOf({ keywords }: JsonObject): string[] {
  const listed = typeof keywords === "string" ? keywords.split(/,\s*/) : listOf(keywords);
  return listed
    .slice(0, MAX_KEYWORDS)
    .map((keyword) => textOf(keyword, 100))
    .filter(Boolean);
}
