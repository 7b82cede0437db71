import type { Type, Variant } from "@pkg/compiler";
import { sortedEntries } from "@pkg/data";
import type { Members, Property } from "./members.ts";
import { alternativesOf, DYNAMIC, isTerm, literalOf, promisedBy, type Term, unalias } from "./terms.ts";
import type { TypeReader } from "./types.ts";

const ABSENT: Readonly<Record<string, "null" | "undefined" | undefined>> = {
  TSNullKeyword: "null",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "undefined",
};

/** The members of a union. An alias keeps its name, unless it hides an absent value or a promise. */
export function branchesOf(term: Term, reader: TypeReader): Term[] {
  const { symbols } = reader;
  const written =
    term.node.type === "TSUnionType" ? term.node.types.map((node) => ({ ...term, node })) : [term];
  return written.flatMap((branch) => {
    const inside = alternativesOf(branch, symbols);
    const mustOpen = (each: Term): boolean =>
      unalias(each, symbols).node.type in ABSENT || promisedBy(each, symbols) !== undefined;
    if (inside.length === 1 || !inside.some(mustOpen)) return [branch];
    return branchesOf(unalias(branch, symbols), reader);
  });
}

/** Reads a union as an option, a result or a plain union. `optional` says that `undefined` is already allowed for. */
export function unionOf(branches: readonly Term[], reader: TypeReader, optional = false): Type {
  const kindOf = (branch: Term): string => unalias(branch, reader.symbols).node.type;
  const absent = new Set(branches.flatMap((branch) => ABSENT[kindOf(branch)] ?? []));
  if (optional) absent.delete("undefined");
  let present = branches.filter(
    (branch) => !(kindOf(branch) in ABSENT) && kindOf(branch) !== "TSNeverKeyword",
  );
  const isBigInt = (branch: Term): boolean => kindOf(branch) === "TSBigIntKeyword";
  const takesBigInt = present.length > 1 && present.some(isBigInt);
  if (takesBigInt) present = present.filter((branch) => !isBigInt(branch));

  const outcome = present.length > 1 ? findResult(present, reader) : undefined;
  const types = present
    .filter((branch) => !outcome?.branches.includes(branch))
    .map((branch) => reader.type(branch));
  if (outcome) types.push(outcome.type);
  if (takesBigInt) types.push({ kind: "int" });
  const value = join(types, takesBigInt);
  if (absent.size === 0 || value.kind === "dynamic" || value.kind === "unit") return value;
  return absent.has("null") ? { kind: "option", value } : { kind: "option", value, absent: "undefined" };
}

/** Sorted, since the order in which a union is written means nothing. */
export function join(types: readonly Type[], takesBigInt = false): Type {
  const flat = types.flatMap((type) => (type.kind === "union" ? type.members : type));
  const distinct = new Map(flat.map((type) => [JSON.stringify(type), type]));
  const members = sortedEntries(distinct).map(([, type]) => type);
  if (members.some(({ kind }) => kind === "dynamic")) return DYNAMIC;
  if (takesBigInt && members.every(({ kind }) => kind === "int" || kind === "number")) return { kind: "int" };
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? { kind: "unit" });
}

function findResult(
  branches: readonly Term[],
  reader: TypeReader,
): { branches: Term[]; type: Type } | undefined {
  const withOk = (ok: boolean, carried: string): { branch: Term; property: Property | undefined }[] =>
    branches.flatMap((branch) => {
      const members = reader.members.of(branch);
      if (!members || discriminant(members, "ok", reader) !== ok) return [];
      const others = [...members.properties].filter(([name]) => name !== "ok" && name !== carried);
      // The compiler gives each side of an inferred union the other's field, as optional and `undefined`.
      const isPlain = others.every(([, property]) => property.optional);
      return isPlain ? [{ branch, property: members.properties.get(carried) }] : [];
    });
  const [success, ...moreSuccesses] = withOk(true, "value");
  const failures = success ? withOk(false, "error") : [];
  if (!success?.property || moreSuccesses.length > 0 || failures.length === 0) return undefined;
  if (failures.some(({ property }) => !property)) return undefined;
  const error = join(failures.map(({ property }) => (property ? reader.propertyType(property) : DYNAMIC)));
  return {
    branches: [success, ...failures].map(({ branch }) => branch),
    type: { kind: "result", value: reader.propertyType(success.property), error },
  };
}

/** The variants of a union whose members each have their own literal `tag`. Fields are read when asked for. */
export function variantsOf(term: Term, reader: TypeReader): (() => Variant[]) | undefined {
  const branches = alternativesOf(term, reader.symbols);
  if (branches.length < 2) return undefined;
  const variants = new Map<string, Members>();
  for (const branch of branches) {
    const members = reader.members.of(branch);
    const tag = members && discriminant(members, "tag", reader);
    if (!members || typeof tag !== "string" || variants.has(tag)) return undefined;
    members.properties.delete("tag");
    variants.set(tag, members);
  }
  return () => [...variants].map(([name, members]) => ({ name, fields: reader.fields(members) }));
}

function discriminant(members: Members, name: string, reader: TypeReader): unknown {
  const property = members.properties.get(name);
  return property?.type && isTerm(property.type) && !property.optional
    ? literalOf(property.type, reader.symbols)
    : undefined;
}
