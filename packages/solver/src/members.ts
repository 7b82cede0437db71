import path from "node:path";
import { didYouMean, quote } from "@pkg/diagnostics";
import { isStdlibName } from "@pkg/manifest";
import { type Folder, type Problem, problem } from "./graph.ts";
import { isAnyVersion, tolerates } from "./ranges.ts";
import type { ImporterRequest, Project } from "./request.ts";
import type { Spec } from "./spec.ts";

/** A path that was written in the folder `base`, as seen from the workspace root. */
export function fromRoot(base: string, written: string): string {
  const joined = /^(?:\/|[a-zA-Z]:\/)/.test(written) ? written : path.posix.join(base, written);
  return joined.replace(/(?<=.)\/+$/, "");
}

export function folderOf(member: ImporterRequest): Folder {
  return { kind: "workspace", path: member.path, version: member.version };
}

/** Decides which dependencies are folders to link, rather than packages to fetch. */
export class Members {
  readonly #project: Project;
  readonly #byName = new Map<string, ImporterRequest>();
  readonly #byPath = new Map<string, ImporterRequest>();

  constructor(project: Project) {
    this.#project = project;
    for (const importer of project.importers) {
      if (importer.name !== undefined) this.#byName.set(importer.name, importer);
      this.#byPath.set(importer.path, importer);
    }
  }

  /** `base` is the folder that the spec was written in, and `dependent` the importer that asks, if one does. */
  link(spec: Spec, base: string, dependent: string | undefined): Folder | Problem | undefined {
    switch (spec.kind) {
      case "workspace":
        return this.#named(spec.name, spec.range);
      case "range":
        return dependent === undefined ? undefined : this.#byRange(spec.name, spec.range, dependent);
      case "link":
      case "directory":
      case "workspace-path": {
        const folder = fromRoot(base, spec.path);
        const member = this.#byPath.get(folder);
        if (member) return folderOf(member);
        if (spec.kind === "workspace-path") return this.#missing(folder);
        return spec.kind === "link" ? { kind: "link", path: folder, version: undefined } : undefined;
      }
      default:
        return undefined;
    }
  }

  #byRange(name: string, range: string, dependent: string): Folder | Problem | undefined {
    const member = this.#byName.get(name);
    const { memberLinking } = this.#project;
    // A package that depends on its own name means a published release of itself.
    if (!member || member.path === dependent || memberLinking === "never" || isStdlibName(name))
      return undefined;
    if (fits(member, range)) return folderOf(member);
    // Falling back to the registry could install a stranger's package of the same name.
    return memberLinking === "always" ? this.#named(name, range) : undefined;
  }

  #named(name: string, range: string): Folder | Problem {
    const member = this.#byName.get(name);
    if (!member) return this.#missing(name);
    if (fits(member, range)) return folderOf(member);
    return problem({
      code: "workspace-version-mismatch",
      message: `${quote(name)} in this workspace does not match ${range}`,
      cause: `${member.path} declares ${member.version === undefined ? "no version" : `version ${member.version}`}`,
      hint: `run ${quote(`pkg add ${name}`)} to depend on the member at whatever version it has`,
    });
  }

  #missing(name: string): Problem {
    return problem({
      code: "workspace-member-missing",
      message: `${quote(name)} is not a package of this workspace`,
      hint:
        didYouMean(name, this.#byName.keys()) ?? "list its folder among the members in the root's manifest",
    });
  }
}

function fits(member: ImporterRequest, range: string): boolean {
  return isAnyVersion(range) || tolerates(member.version ?? "", range);
}
