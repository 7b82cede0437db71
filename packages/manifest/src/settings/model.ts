import type { Diagnostic } from "@pkg/diagnostics";
import type { Workspace } from "../model.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface SettingsRequest {
  readonly workspace?: Workspace | undefined;
  readonly cwd: string;
  readonly env: Environment;
  readonly flags?: { readonly registry?: string | undefined };
}

export interface RegistryChoice {
  /** Ends in a slash, and holds no user name or password. */
  readonly url: string;
  /** False for the public registry when it is only the fallback. */
  readonly named: boolean;
  /** Where it was set, for messages: `--registry`, `PKG_REGISTRY`, a file's path. */
  readonly origin: string;
}

export interface Credentials {
  /** The value of the Authorization header. Not enumerable, so that logging this object leaks nothing. */
  readonly authorization: string;
  /** Where they were set, for messages. */
  readonly origin: string;
}

export interface NetworkSettings {
  readonly strictSsl: boolean;
  /** Certificates in PEM, from `cafile` or `ca`, to trust in place of Node's own. */
  readonly ca: readonly string[] | undefined;
  readonly timeoutMs: number;
  readonly retries: number;
  readonly retryFactor: number;
  readonly retryMinTimeoutMs: number;
  readonly retryMaxTimeoutMs: number;
  readonly maxSockets: number | undefined;
}

export interface Settings {
  /** Holds the store, caches and credentials. */
  readonly home: string;
  readonly defaultRegistry: RegistryChoice;
  /** The registry that npm uses when none is named. */
  readonly publicRegistry: string;
  readonly network: NetworkSettings;
  /** Patterns of the packages to link into the root's node_modules although it does not declare them. */
  readonly publicHoist: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** Warnings for an install, of pnpm's settings that pkg does not apply, wherever they are written. */
  unsupported(): Diagnostic[];
  registryFor(packageName: string): RegistryChoice;
  /** Chosen by origin and path, so ask again after each redirect. */
  credentialsFor(url: string | URL): Credentials | undefined;
  /** The proxy's URL, unless `noproxy` exempts this one. */
  proxyFor(url: string | URL): string | undefined;
  /** npm's settings as `npm_config_` variables, without credentials. */
  scriptVariables(): Record<string, string>;
}
