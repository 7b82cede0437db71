import type { BuildHost, BuildListener, RemoteCacheSource } from "@pkg/builder";
import type { Compiler } from "@pkg/compiler";
import type { Workspace } from "@pkg/manifest";
import { SOURCE_EXTENSIONS } from "../../languages.ts";
import { buildId, shippedPath } from "../../shipped.ts";
import type { TaskInvocation } from "./options.ts";

/** A compiler that is loaded when it is first needed, and then stays warm. */
export class LazyCompiler {
  #compiler: Promise<Compiler> | undefined;

  get(): Promise<Compiler> {
    this.#compiler ??= import("../../toolchain.ts").then(({ createCompiler }) => createCompiler());
    return this.#compiler;
  }

  async close(): Promise<void> {
    const loading = this.#compiler;
    this.#compiler = undefined;
    await (await loading)?.close();
  }
}

export interface HostParts {
  readonly workspace: Workspace;
  readonly listener: BuildListener;
  readonly compiler: LazyCompiler;
}

export function buildHost(
  invocation: TaskInvocation,
  { workspace, listener, compiler }: HostParts,
): BuildHost {
  return {
    buildId: buildId(),
    sourceExtensions: SOURCE_EXTENSIONS,
    searchDirs: invocation.modulePaths?.searchDirs ?? [],
    modulesDir: invocation.modulePaths?.buildDir,
    cwd: invocation.cwd,
    env: invocation.env,
    pkgScript: shippedPath("main.cjs"),
    clientScript: shippedPath("task-client.cjs"),
    listener,
    remoteCache: remoteCacheSource(workspace, invocation),

    compile: async (request) => (await compiler.get()).compilePackage(request),
  };
}

function remoteCacheSource(workspace: Workspace, invocation: TaskInvocation): RemoteCacheSource | undefined {
  const { env } = invocation;
  const { build, registries } = workspace.root;
  const fromEnvironment = env.TURBO_TOKEN && env.TURBO_API;
  if (!fromEnvironment && !build.remoteCache) return undefined;
  const registry = env.PKG_REGISTRY ?? registries.get("default") ?? "default";
  const address = fromEnvironment || (build.remoteCache === true ? registry : String(build.remoteCache));
  return {
    id: `${address.replace(/\/\/[^/]*@/, "//")} ${env.TURBO_TEAM ?? ""}`,
    connect: async () => (await import("./remote-cache.ts")).connectRemoteCache(workspace, invocation),
  };
}
