import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { type JsonObject, listOf, objectOf, parseObject } from "@pkg/data";
import { DiagnosticError, refuseNewerFormat } from "@pkg/diagnostics";
import { isFile, writeFileAtomic } from "@pkg/files";
import { sql } from "kysely";
import { MIGRATIONS, migrate } from "./database/migrations.ts";
import type { Database, Tables } from "./database/schema.ts";
import { textOf } from "./json.ts";
import { tarballKey } from "./packages/names.ts";
import { hashesOf } from "./packages/submission.ts";
import { FolderStorage } from "./storage/folder.ts";
import { readWhole, type Storage } from "./storage/storage.ts";
import { openDatabase, type Stores } from "./stores.ts";
import { timestamp } from "./units.ts";

const FORMAT_VERSION = 1;
const INDEX_FILE = "backup.json";
const PAGE_SIZE = 100;

/** Each with its key, and after those that it refers to. Caches and counts of failed logins are not kept. */
const TABLES = {
  clock: ["tick"],
  users: ["name"],
  tokens: ["hash"],
  teams: ["name"],
  team_members: ["team", "user_name"],
  scopes: ["scope"],
  signing_keys: ["id"],
  packages: ["name"],
  owners: ["package", "user_name"],
  versions: ["package", "version"],
  version_documents: ["package", "version"],
  dist_tags: ["package", "tag"],
  audit: ["tick"],
} as const satisfies { [Table in keyof Tables]?: readonly (keyof Tables[Table])[] };

/** Rows by table. */
export type BackupSummary = Readonly<Record<string, number>>;

/**
 * Writes one JSON line for each row, all as of one moment, then each tarball that those rows name.
 * The server may be running. The index comes last, so a backup that was cut short cannot be restored.
 */
export async function backUp({ db, storage }: Stores, dir: string): Promise<BackupSummary> {
  if (fs.existsSync(dir) && fs.readdirSync(dir).length > 0)
    throw unusable(`${dir} is not empty`, "name a new folder");
  fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
  const rows: Record<string, number> = {};
  const snapshot = db.transaction().setIsolationLevel("repeatable read").setAccessMode("read only");
  await snapshot.execute(async (transaction) => {
    for (const [table, key] of Object.entries(TABLES)) {
      rows[table] = await writeRows(tableFile(dir, table), pagesOf(transaction, table, key));
    }
  });
  await copyTarballs(dir, { from: storage, to: await FolderStorage.open(dir) });
  fs.rmdirSync(path.join(dir, "incoming"));
  const tables = Object.entries(rows).map(([name, count]) => ({ name, rows: count }));
  const index = {
    formatVersion: FORMAT_VERSION,
    schemaVersion: MIGRATIONS.length,
    createdAt: timestamp(),
    tables,
  };
  writeFileAtomic(path.join(dir, INDEX_FILE), `${JSON.stringify(index, null, 2)}\n`, { durable: true });
  return rows;
}

/** Fills a database that has never been used, of either kind, in one transaction. */
export async function restore(
  dir: string,
  target: { database: string; storage: Storage },
): Promise<BackupSummary> {
  const { schemaVersion, rows } = readIndex(dir);
  await copyTarballs(dir, { from: new FolderStorage(dir), to: target.storage });
  const db = await openDatabase(target.database, async (transaction) => {
    // The rows go into the schema that they came from, which is then upgraded as any other would be.
    await migrate(transaction, MIGRATIONS.slice(0, schemaVersion));
    if (await transaction.selectFrom("clock").selectAll().where("tick", ">", 0).executeTakeFirst()) {
      throw unusable("the database to restore into has been used", "name a new folder or an empty database");
    }
    await transaction.deleteFrom("clock").execute();
    for (const [table, expected] of Object.entries(rows)) {
      let count = 0;
      for await (const row of readRows(tableFile(dir, table))) {
        await insertRow(transaction, table, row);
        count++;
      }
      if (count !== expected) throw damaged(tableFile(dir, table));
    }
    await migrate(transaction);
  });
  await db.destroy();
  return rows;
}

function readIndex(dir: string): { schemaVersion: number; rows: BackupSummary } {
  const file = path.join(dir, INDEX_FILE);
  if (!isFile(file))
    throw unusable(`${dir} is not a finished backup`, "name a folder from `pkg registry backup`");
  const { formatVersion, schemaVersion, tables } = parseObject(fs.readFileSync(file, "utf8")) ?? {};
  refuseNewerFormat({ subject: "this backup", found: formatVersion, known: FORMAT_VERSION });
  refuseNewerFormat({ subject: "this backup's database", found: schemaVersion, known: MIGRATIONS.length });
  if (typeof formatVersion !== "number" || typeof schemaVersion !== "number") throw damaged(file);
  const counts = listOf(tables).map((table) => [textOf(objectOf(table).name), objectOf(table).rows] as const);
  if (counts.length === 0 || counts.some(([name]) => !/^\w+$/.test(name))) throw damaged(file);
  return { schemaVersion, rows: Object.fromEntries(counts.map(([name, count]) => [name, Number(count)])) };
}

async function* pagesOf(db: Database, table: string, key: readonly string[]): AsyncGenerator<JsonObject[]> {
  const columns = sql.join(key.map(sql.ref));
  for (let after = sql``; ; ) {
    const query = sql<JsonObject>`select * from ${sql.table(table)} ${after} order by ${columns} limit ${PAGE_SIZE}`;
    const { rows } = await query.execute(db);
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    after = sql`where (${columns}) > (${sql.join(key.map((column) => last[column]))})`;
  }
}

async function insertRow(db: Database, table: string, row: JsonObject): Promise<void> {
  const columns = sql.join(Object.keys(row).map(sql.ref));
  await sql`insert into ${sql.table(table)} (${columns}) values (${sql.join(Object.values(row))})`.execute(
    db,
  );
}

async function writeRows(file: string, pages: AsyncIterable<JsonObject[]>): Promise<number> {
  const handle = await fs.promises.open(file, "wx", 0o600);
  try {
    let count = 0;
    for await (const rows of pages) {
      await handle.appendFile(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
      count += rows.length;
    }
    await handle.sync();
    return count;
  } finally {
    await handle.close();
  }
}

async function* readRows(file: string): AsyncGenerator<JsonObject> {
  if (!isFile(file)) throw damaged(file);
  for await (const line of readline.createInterface({ input: fs.createReadStream(file) })) {
    const row = parseObject(line);
    if (!row) throw damaged(file);
    yield row;
  }
}

async function copyTarballs(dir: string, { from, to }: { from: Storage; to: Storage }): Promise<void> {
  const wanted = new Map<string, string>();
  for await (const row of readRows(tableFile(dir, "versions"))) {
    wanted.set(textOf(row.integrity), `${row.package}@${row.version}`);
  }
  for (const [integrity, version] of wanted) {
    const key = tarballKey(integrity);
    const tarball = await readWhole(from, key);
    if (!tarball || hashesOf(tarball).integrity !== integrity) {
      throw unusable(
        `the tarball of ${version} is missing or damaged`,
        `put back ${key} from another backup`,
      );
    }
    await to.write(key, tarball);
  }
}

function tableFile(dir: string, table: string): string {
  return path.join(dir, `${table}.jsonl`);
}

function damaged(file: string): DiagnosticError {
  return unusable(`${file} is missing or damaged`, "restore another backup");
}

function unusable(message: string, hint: string): DiagnosticError {
  return new DiagnosticError({ code: "backup-unusable", message, hint });
}
