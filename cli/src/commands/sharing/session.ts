import { stringOf } from "@pkg/data";
import { DiagnosticError } from "@pkg/diagnostics";
import {
  findWorkspace,
  loadSettings,
  type RegistryChoice,
  type Settings,
  type Workspace,
} from "@pkg/manifest";
import { type HttpResponse, type Packument, packageUrl, RegistryClient } from "@pkg/registry-client";
import type { Invocation } from "../../command.ts";
import { jsonOf, refusalIn, refuseWebPage } from "./answers.ts";

export const REGISTRY_OPTION = {
  registry: { value: "URL", help: "The registry to use, whatever the package's scope" },
} as const;

export const ACCOUNT_OPTIONS = {
  ...REGISTRY_OPTION,
  scope: { value: "@SCOPE", help: "Use the registry that this scope is set to" },
} as const;

const HOW_TO_NAME =
  "name one with `--registry URL`, PKG_REGISTRY or `[registries]` in pkg.toml, " +
  "or start one with `pkg registry serve --data DIR`";

type SessionInvocation = Pick<Invocation<typeof REGISTRY_OPTION>, "options" | "cwd" | "env" | "out">;

export interface Change {
  readonly url: URL;
  readonly method: "PUT" | "DELETE";
  readonly body?: unknown;
  /** Completes "refused to …". */
  readonly purpose: string;
  readonly authorization?: string | false;
}

/** One command's dealings with registries. */
export class Session {
  readonly settings: Settings;
  readonly client: RegistryClient;

  constructor(settings: Settings) {
    this.settings = settings;
    this.client = new RegistryClient(settings);
  }

  /** `subject` is a package's name or a scope. */
  registryFor(subject: string | undefined): RegistryChoice {
    const { defaultRegistry } = this.settings;
    const isForced = defaultRegistry.origin === "--registry";
    return isForced || subject === undefined ? defaultRegistry : this.settings.registryFor(subject);
  }

  hasCredentials(registry: RegistryChoice): boolean {
    return registry.named && this.settings.credentialsFor(registry.url) !== undefined;
  }

  /** Nothing is sent to a registry that the user has not both named and logged in to. */
  checkWritable(registry: RegistryChoice): void {
    checkNamed(registry);
    if (this.hasCredentials(registry)) return;
    const isDefault = registry.url === this.settings.defaultRegistry.url;
    const login = `run \`pkg login --registry ${registry.url}\``;
    throw new DiagnosticError({
      code: "login-needed",
      message: `you are not logged in to ${registry.url}`,
      cause: `that registry is set by ${registry.origin}, and pkg has no token for it`,
      hint: isDefault
        ? `${login} or set PKG_TOKEN; for another registry, ${HOW_TO_NAME}`
        : `${login}; PKG_TOKEN is sent only to the default registry`,
    });
  }

  /** Always fresh, and in full. Gives `undefined` where there is no such package. */
  async metadata(registry: RegistryChoice, name: string): Promise<Packument | undefined> {
    const url = packageUrl(registry.url, name);
    // Tells caches in front of a registry to stand aside.
    url.search = "write=true";
    const response = await this.client.request({ url, headers: { accept: "application/json" } });
    if (response.status === 404) return undefined;
    if (response.status !== 200) throw refusalIn(response, `show ${name}`);
    return jsonOf(response);
  }

  /** Whose credentials these are: by default, those that the settings have for the registry. */
  async userAt(registry: string, authorization?: string): Promise<string> {
    const response = await this.client.request({ url: new URL("./-/whoami", registry), authorization });
    if (response.status !== 200) throw refusalIn(response, "accept the token");
    return stringOf(jsonOf(response).username) ?? "an unnamed user";
  }

  async send({ purpose, body, ...request }: Change): Promise<HttpResponse> {
    const content = body !== undefined && {
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    };
    const response = await this.client.request({ ...request, ...content });
    if (response.status >= 300) throw refusalIn(response, purpose);
    refuseWebPage(response);
    return response;
  }
}

export function checkNamed(registry: RegistryChoice): void {
  if (registry.named) return;
  throw new DiagnosticError({
    code: "publish-no-registry",
    message: "no registry is named",
    cause: "pkg never falls back to the public registry for this",
    hint: HOW_TO_NAME,
  });
}

export async function withSession<Result>(
  { options, cwd, env, out }: SessionInvocation,
  use: (session: Session) => Promise<Result>,
  workspace: Workspace | undefined = findWorkspace(cwd),
): Promise<Result> {
  const session = new Session(loadSettings({ workspace, cwd, env, flags: options }));
  out.report(session.settings.warnings);
  try {
    return await use(session);
  } finally {
    await session.client.close();
  }
}
