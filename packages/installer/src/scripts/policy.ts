import path from "node:path";
import { type Diagnostic, plural, quote } from "@pkg/diagnostics";
import type { LockedPackage, Lockfile } from "@pkg/lockfile";
import { type Manifest, type Selector, selectsName } from "@pkg/manifest";
import satisfies from "semver/functions/satisfies.js";

/** What npm runs for a package of the workspace on an install. */
const OWN_EVENTS = ["preinstall", "install", "postinstall", "prepare"];
/** Stands for the workspace's root in a list of packages, since that need have no name. */
const ROOT_SELECTOR = ".";

export type Verdict = "allowed" | "denied" | "undecided";

/** Who may run install scripts, by the lists in the root's manifest. */
export class ScriptPolicy {
  readonly #root: Manifest;
  readonly #direct = new Set<LockedPackage>();

  constructor(root: Manifest, lockfile: Lockfile) {
    this.#root = root;
    for (const importer of lockfile.importers.values()) {
      for (const { pin } of importer.dependencies.values()) {
        const instance = pin.kind === "instance" ? lockfile.instances.get(pin.id) : undefined;
        if (instance) this.#direct.add(instance.package);
      }
    }
  }

  forPackage(locked: LockedPackage): Verdict {
    const verdict = this.#verdict(locked.name, locked.version);
    return verdict === "allowed" && !this.hasProvenName(locked) ? "undecided" : verdict;
  }

  /** A tarball or a repository can call itself anything, so its name counts only if the user chose it. */
  hasProvenName(locked: LockedPackage): boolean {
    return locked.source.kind === "registry" || this.#direct.has(locked);
  }

  forMember(member: Manifest): Verdict {
    const verdict = this.#verdict(this.memberName(member), member.version);
    return verdict === "undecided" && member.dir === this.#root.dir
      ? this.#verdict(ROOT_SELECTOR, undefined)
      : verdict;
  }

  memberName(member: Manifest): string {
    return member.name ?? (member.dir === this.#root.dir ? ROOT_SELECTOR : path.basename(member.dir));
  }

  #verdict(name: string, version: string | undefined): Verdict {
    const selects = (selector: Selector): boolean =>
      selectsName(selector, name) &&
      (selector.range === undefined || satisfies(version ?? "", selector.range, { includePrerelease: true }));
    if (this.#root.install.denyScripts.some(selects)) return "denied";
    return this.#root.install.allowScripts.some(selects) ? "allowed" : "undecided";
  }
}

export function ownScripts(member: Manifest): Record<string, string> {
  const declared = OWN_EVENTS.map((event) => [event, member.scripts.get(event)]);
  return Object.fromEntries(declared.filter(([, command]) => command));
}

export interface SkippedScripts {
  readonly name: string;
  readonly events: readonly string[];
  /** Said after the events. */
  readonly note?: string | undefined;
}

export function skippedNotice(skipped: readonly SkippedScripts[], root: Manifest): Diagnostic {
  const described = skipped.map(
    ({ name, events, note }) => `${name} (${events.join(", ")}${note ? `; ${note}` : ""})`,
  );
  const names = [...new Set(skipped.map(({ name }) => name))];
  const allowed = root.install.allowScripts.map(({ name, range }) => (range ? `${name}@${range}` : name));
  const list = `[${[...new Set([...allowed, ...names])].map((name) => JSON.stringify(name)).join(", ")}]`;
  const file = path.basename(root.source.path);
  const edit =
    root.format === "toml"
      ? `set ${quote(`allow-scripts = ${list}`)} under ${quote("[install]")} in ${file}`
      : `set ${quote(`"pkg": { "install": { "allow-scripts": ${list} } }`)} in ${file}`;
  return {
    code: "scripts-skipped",
    severity: "warning",
    message: `the install scripts of ${plural(names.length, "package")} were skipped`,
    cause: `not allowed to run: ${[...new Set(described)].join(", ")}`,
    hint: `to allow them, ${edit}, then run ${quote("pkg install")}; name a package in ${quote("deny-scripts")} to hear no more of it`,
  };
}
