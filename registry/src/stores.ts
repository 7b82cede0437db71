import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { explainSystemError } from "@pkg/files";
import { type Dialect, Kysely } from "kysely";
import { migrate } from "./database/migrations.ts";
import type { Database, Tables } from "./database/schema.ts";
import { explainDiskFault } from "./disk-faults.ts";
import { reasonOf } from "./refusal.ts";
import { FolderStorage } from "./storage/folder.ts";
import type { Storage } from "./storage/storage.ts";

/** All of a registry's state. */
export interface Stores {
  readonly db: Database;
  readonly storage: Storage;
}

/** Each is a URL (`postgres://…`, `s3://…`) or an absolute path. */
export interface StoreLocations {
  readonly database: string;
  readonly storage: string;
}

export function locationsIn(dataDir: string): StoreLocations {
  return { database: path.join(dataDir, "registry.db"), storage: path.join(dataDir, "storage") };
}

/** Creates or upgrades the schema. The caller ends with `destroy`. */
export async function openDatabase(location: string, prepare: typeof migrate = migrate): Promise<Database> {
  const db = new Kysely<Tables>({ dialect: await dialectFor(location) });
  try {
    await db.transaction().execute((transaction) => prepare(transaction));
    return db;
  } catch (error) {
    await db.destroy().catch(() => {});
    if (error instanceof DiagnosticError || explainSystemError(error)) throw error;
    const diskFault = explainDiskFault(error);
    if (diskFault) throw new DiagnosticError({ ...diskFault, cause: `${location}: ${reasonOf(error)}` });
    throw new DiagnosticError({
      code: "server-database",
      message: `cannot open the database ${withoutSecrets(location)}`,
      cause: reasonOf(error),
      hint: isPostgres(location)
        ? "check that PostgreSQL is running, that the database exists, and the user and password"
        : "check that this is the registry's own file; if it is damaged, use `pkg registry restore`",
    });
  }
}

export async function openStorage(location: string, env: NodeJS.ProcessEnv): Promise<Storage> {
  if (!location.startsWith("s3://")) return FolderStorage.open(location);
  const { S3Storage } = await import("./storage/s3.ts");
  const storage = new S3Storage(new URL(location), env);
  await storage.check();
  return storage;
}

async function dialectFor(location: string): Promise<Dialect> {
  if (isPostgres(location)) return (await import("./database/postgres.ts")).postgresDialect(location);
  return (await import("./database/sqlite.ts")).sqliteDialect(location);
}

function isPostgres(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

function withoutSecrets(location: string): string {
  return isPostgres(location) ? location.replace(/\/\/.*@/, "//").replace(/\?.*/, "") : location;
}
