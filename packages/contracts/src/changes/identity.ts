import type { TypeId } from "@pkg/compiler";
import { byName, pairUp } from "./findings.ts";
import { definitionOf, foreignOwner, nameIn, resolve, type Side, type Sides } from "./sides.ts";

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
    const { before, after } = sides;
    const arrived = Object.keys(after.module.types).filter((id) => !definitionOf(before, id));
    const movedTo = new Map(arrived.map((id) => [nameIn(id), id]));
    for (const id of Object.keys(before.module.types).filter((each) => !this.#successors.has(each))) {
      const successor = definitionOf(after, id) ? id : movedTo.get(nameIn(id));
      if (successor !== undefined) this.#successors.set(id, successor);
    }
  }

  /** Whether both versions export it by one name, under which its changes are reported. */
  isExported(before: TypeId, after: TypeId): boolean {
    return this.#exported.has(before) && this.#successors.get(before) === after;
  }

  /** A type that was renamed becomes the first that stands in its place, unless that is only a trial. */
  isSuccessor(before: TypeId, after: TypeId, isTrial: boolean): boolean {
    const owner = foreignOwner(this.#sides.before, before);
    // An importer may have its values from that package itself.
    if (owner !== undefined)
      return owner === foreignOwner(this.#sides.after, after) && nameIn(before) === nameIn(after);
    const successor = this.#successors.get(before) ?? after;
    if (!isTrial) this.#successors.set(before, successor);
    return successor === after;
  }
}

function exportedTypes(side: Side): { name: string; id: TypeId }[] {
  return side.module.exports.flatMap((each) => {
    const type = each.kind === "type" ? resolve(side, { kind: "named", id: each.id }) : undefined;
    return type?.kind === "named" ? [{ name: each.name, id: type.id }] : [];
  });
}
