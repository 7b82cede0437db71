import fs from "node:fs";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import { explainSystemError } from "@pkg/files";
import {
  type Database,
  explainDiskFault,
  locationsIn,
  openDatabase,
  type StoreLocations,
} from "@pkg/registry/admin";
import { usageError } from "../../command.ts";

export const DATABASE_OPTIONS = {
  data: { value: "DIR", help: "The folder of the registry's data (or PKG_REGISTRY_DATA)" },
  database: { value: "URL", help: "A postgres:// database, in place of SQLite (or PKG_REGISTRY_DATABASE)" },
} as const;

export const STORE_OPTIONS = {
  ...DATABASE_OPTIONS,
  storage: { value: "URL", help: "An s3://BUCKET/PREFIX or a folder for tarballs (or PKG_REGISTRY_STORAGE)" },
} as const;

interface Located {
  readonly options: { readonly [Name in keyof typeof STORE_OPTIONS]?: string | undefined };
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

export function databaseLocation(invocation: Located): string {
  const given = invocation.options.database ?? invocation.env.PKG_REGISTRY_DATABASE;
  if (!given) return inDataDir(invocation, "database");
  if (/^postgres(ql)?:\/\//.test(given)) return given;
  throw usageError(
    "--database is not a PostgreSQL URL",
    "write it like postgres://USER:PASSWORD@HOST/DATABASE",
  );
}

export function storageLocation(invocation: Located): string {
  const given = invocation.options.storage ?? invocation.env.PKG_REGISTRY_STORAGE;
  if (!given) return inDataDir(invocation, "storage");
  if (!given.includes("://")) return path.resolve(invocation.cwd, given);
  if (/^s3:\/\/[\w.-]+(\/|$)/.test(given)) return given;
  throw usageError("--storage is neither a bucket nor a folder", "write it like s3://BUCKET/PREFIX");
}

/** Only `create` starts a new registry, so that a misspelt folder is not taken for an empty one. */
export async function withDatabase<Result>(
  invocation: Located,
  use: (db: Database) => Promise<Result>,
  { create = false } = {},
): Promise<Result> {
  const location = databaseLocation(invocation);
  if (!create && path.isAbsolute(location) && !fs.existsSync(location)) {
    throw new DiagnosticError({
      code: "server-database",
      message: `there is no registry in ${path.dirname(location)}`,
      hint: "give --data the folder that `pkg registry serve` uses",
    });
  }
  const db = await openDatabase(location);
  try {
    return await use(db);
  } catch (error) {
    const diskFault = explainSystemError(error) ?? explainDiskFault(error);
    throw diskFault ? new DiagnosticError(diskFault) : error;
  } finally {
    await db.destroy();
  }
}

function inDataDir({ options, cwd, env }: Located, part: keyof StoreLocations): string {
  const dir = options.data ?? env.PKG_REGISTRY_DATA;
  if (dir) return locationsIn(path.resolve(cwd, dir))[part];
  throw usageError(`the registry's ${part} is not named`, `add \`--data DIR\`, or \`--${part} URL\``);
}
