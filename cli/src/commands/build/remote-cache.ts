import type { RemoteCache } from "@pkg/builder";
import { DiagnosticError } from "@pkg/diagnostics";
import { loadSettings, type Settings, type Workspace } from "@pkg/manifest";
import { displayUrl, RegistryClient } from "@pkg/registry-client";
import type { TaskInvocation } from "./options.ts";

const PROBE_TIMEOUT_MS = 3000;
const DEFAULT_TEAM = "pkg";

/** Asks the shared cache once whether it is up, so that one that is down costs one warning and no waiting. */
export async function connectRemoteCache(
  workspace: Workspace,
  { cwd, env, out }: TaskInvocation,
): Promise<RemoteCache | undefined> {
  const found = await locate(workspace, loadSettings({ workspace, cwd, env }), env);
  if ("token" in found) return found;
  const place = found.url === undefined ? "" : ` at ${displayUrl(new URL(found.url))}`;
  const message = `the shared cache${place} cannot be used, so this build goes on without it`;
  out.report([
    { code: "remote-cache-unavailable", severity: "warning", message, cause: found.cause, hint: found.hint },
  ]);
  return undefined;
}

interface Unavailable {
  readonly url?: string;
  readonly cause: string;
  readonly hint: string;
}

async function locate(
  workspace: Workspace,
  settings: Settings,
  env: NodeJS.ProcessEnv,
): Promise<RemoteCache | Unavailable> {
  const { remoteCache } = workspace.root.build;
  const fromEnvironment = env.TURBO_TOKEN ? env.TURBO_API : undefined;
  const named = settings.defaultRegistry.named ? settings.defaultRegistry.url : undefined;
  const url = (fromEnvironment || (typeof remoteCache === "string" ? remoteCache : named))?.replace(
    /\/*$/,
    "/",
  );
  if (url === undefined || !/^https?:/.test(url) || !URL.canParse(url)) {
    const hint = "give `remote-cache` a URL, or name a registry with `[registries] default` or PKG_REGISTRY";
    return {
      cause: url === undefined ? "no registry is named" : "its address is not an http or https URL",
      hint,
    };
  }
  const saved = settings.credentialsFor(url)?.authorization.match(/^Bearer (.+)$/)?.[1];
  const token = fromEnvironment ? env.TURBO_TOKEN : (saved ?? env.TURBO_TOKEN);
  const logIn = `run \`pkg login --registry ${displayUrl(new URL(url))}\`, or set TURBO_TOKEN`;
  if (!token) return { url, cause: "there is no token for it", hint: logIn };

  const team = env.TURBO_TEAM || env.TURBO_TEAMID || DEFAULT_TEAM;
  const client = new RegistryClient({
    ...settings,
    network: { ...settings.network, retries: 0, timeoutMs: PROBE_TIMEOUT_MS },
  });
  try {
    const address = new URL(`v8/artifacts/status?${new URLSearchParams({ slug: team })}`, url);
    const { status, body } = await client.request({ url: address, authorization: `Bearer ${token}` });
    if (status === 401 || status === 403)
      return { url, cause: `it refused the token (HTTP ${status})`, hint: logIn };
    const answer = status === 200 ? parseStatus(body) : {};
    if (answer.status === "enabled") return { url, token, team, readOnly: answer.readOnly === true };
    return {
      url,
      cause: `it did not answer as a build cache that is switched on (HTTP ${status})`,
      hint: "check its address",
    };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return {
      url,
      cause: error.diagnostics[0]?.cause ?? error.message,
      hint: "check that the server is running",
    };
  } finally {
    await client.close();
  }
}

function parseStatus(body: Buffer): { status?: unknown; readOnly?: unknown } {
  try {
    return { ...JSON.parse(body.toString()) };
  } catch {
    return {};
  }
}
