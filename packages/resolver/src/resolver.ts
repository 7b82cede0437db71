import type { Diagnostic } from "@pkg/diagnostics";
import { resolveDependency } from "./dependency.ts";
import { resolveHost, resolveLocal } from "./local.ts";
import type { ImportRequest, Resolution } from "./request.ts";
import type { ResolverOptions } from "./scope.ts";

/** Resolves the imports of one package. */
export class ModuleResolver {
  readonly #options: ResolverOptions;

  constructor(options: ResolverOptions) {
    this.#options = options;
  }

  /** `importer` is the absolute path of the importing file. */
  resolve(request: ImportRequest, importer: string): Resolution | Diagnostic {
    switch (request.kind) {
      case "host":
        return resolveHost(this.#options);
      case "package":
        return resolveDependency(request, this.#options);
      case "path":
      case "module": {
        const local = resolveLocal(request, importer, this.#options);
        const isPackage = "code" in local && request.orPackage && this.#declares(request.target);
        return isPackage ? resolveDependency(request, this.#options) : local;
      }
    }
  }

  #declares(target: string): boolean {
    const dependencies = this.#options.scope.manifest?.dependencies ?? [];
    return dependencies.some(({ name }) => `${target}/`.startsWith(`${name}/`));
  }
}
