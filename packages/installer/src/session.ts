import type { Settings } from "@pkg/manifest";
import type { RegistryClient } from "@pkg/registry-client";
import type { InstallerHost } from "./host.ts";
import type { Progress } from "./progress.ts";
import type { Pool } from "./work/pool.ts";

export interface InstallerOptions {
  /** The workspace's folder. */
  readonly root: string;
  readonly settings: Settings;
  readonly env: NodeJS.ProcessEnv;
  readonly offline?: boolean | undefined;
  readonly host: InstallerHost;
}

/** The way to the registries, for what asks them more than metadata and tarballs. */
export type RegistryAccess = Pick<Session, "settings" | "client">;

/** What the parts of one install share. */
export interface Session extends InstallerOptions {
  readonly store: string;
  readonly pool: Pool;
  readonly progress: Progress;
  /** Aborted when the installer closes, which ends any process that it started. */
  readonly signal: AbortSignal;
  /** Loaded at the first call, since an install from a full store needs none. */
  client(): Promise<RegistryClient>;
}
