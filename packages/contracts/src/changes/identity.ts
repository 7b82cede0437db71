import type { TypeId } from "@pkg/compiler";
import { byName, pairUp } from "./findings.ts";
import { foreignOwner, nameIn, resolve, type Side, type Sides } from "./sides.ts";

/**
 * Which new type each old one has become. Importers tell records and sums apart by where they are declared, so
 * one may move or be renamed, but may not become two.
 */
export class TypeIdentities {
  readonly #sides: Sides;
  readonly #successors = new Map<TypeId, TypeId>();
  readonly #exported = new Set<TypeId>();

  constructor(sides: Sides) {
    this.#sides = sides;
    const pairs = pairUp(exportedTypes(sides.before), exportedTypes(sides.after), byName);
    for (const [, old, current] of pairs) {
      if (!old || !current || this.#successors.has(old.id)) continue;
      this.#successors.set(old.id, current.id);
      this.#exported.add(old.id);
    }
  }

  /** Whether both versions export it by one name, under which its changes are reported. */
  isExported(before: TypeId, after: TypeId): boolean {
    return this.#exported.has(before) && this.#successors.get(before) === after;
  }

  /** The first pairing of a type that is not exported decides its successor. */
  isSuccessor(before: TypeId, after: TypeId): boolean {
    const owner = foreignOwner(this.#sides.before, before);
    // An importer may have its values from that package itself.
    if (owner !== undefined)
      return owner === foreignOwner(this.#sides.after, after) && nameIn(before) === nameIn(after);
    if (!this.#successors.has(before)) this.#successors.set(before, after);
    return this.#successors.get(before) === after;
  }
}

function exportedTypes(side: Side): { name: string; id: TypeId }[] {
  return side.module.exports.flatMap((each) => {
    const type = each.kind === "type" ? resolve(side, { kind: "named", id: each.id }) : undefined;
    return type?.kind === "named" ? [{ name: each.name, id: type.id }] : [];
  });
}
