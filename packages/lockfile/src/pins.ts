import { addTo } from "@pkg/data";
import { splitName } from "./identity.ts";
import type { Lockfile, Pin } from "./model.ts";

/** What a dependency was pinned to before. */
export interface PinnedEdge {
  /** The package's own name, which for an alias is not the one that it is imported as. */
  readonly name: string;
  /** The part of its id after the name: a version or a source. */
  readonly reference: string;
  /** What the importer asked for at the time, where that is known. */
  readonly spec?: string;
}

/**
 * Earlier choices, for the solver to keep where they still fit. Unlike a `Lockfile` they need not be whole
 * or agree with each other, so they can come from both sides of a merge or from another tool.
 */
export class Pins {
  readonly #edges = new Map<string, PinnedEdge[]>();
  readonly #references = new Map<string, Set<string>>();
  readonly #integrities = new Map<string, string>();

  /** `dependent` is an importer's path or a package's id. */
  addEdge(dependent: string, alias: string, edge: PinnedEdge): void {
    const key = `${alias} ${dependent}`;
    addTo(this.#edges, key, edge);
  }

  addPackage(id: string, integrity: string | undefined): void {
    const { name, rest = "" } = splitName(id);
    this.#references.set(name, (this.#references.get(name) ?? new Set<string>()).add(rest));
    if (integrity !== undefined) this.#integrities.set(id, integrity);
  }

  addLockfile(lockfile: Lockfile): this {
    const add = (dependent: string, alias: string, pin: Pin, spec?: string): void => {
      if (pin.kind !== "instance") return;
      // Where a merge dropped the entry, the pin itself still tells the version.
      const id = lockfile.instances.get(pin.id)?.package.id ?? pin.id.replace(/\(.*/, "");
      const { name, rest = "" } = splitName(id);
      this.addEdge(dependent, alias, { name, reference: rest, spec });
    };
    for (const { id, integrity } of lockfile.packages.values()) this.addPackage(id, integrity);
    for (const [path, importer] of lockfile.importers) {
      for (const [alias, { pin, spec }] of importer.dependencies) add(path, alias, pin, spec);
    }
    for (const instance of lockfile.instances.values()) {
      for (const [alias, { pin, peer, standIn }] of instance.edges) {
        // A peer that was supplied is the dependent's choice, and is recorded there.
        if (!peer || standIn) add(instance.package.id, alias, pin);
      }
    }
    return this;
  }

  edges(dependent: string, alias: string): readonly PinnedEdge[] {
    return this.#edges.get(`${alias} ${dependent}`) ?? [];
  }

  /** Every version or source that this name was pinned to, anywhere. */
  references(name: string): readonly string[] {
    return [...(this.#references.get(name) ?? [])];
  }

  integrity(id: string): string | undefined {
    return this.#integrities.get(id);
  }
}
