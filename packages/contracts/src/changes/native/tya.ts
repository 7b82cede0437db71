import { quote } from "@pkg/diagnostics";
import {
  ADDED,
  breaking,
  byName,
  compatible,
  type Finding,
  type NamedFindings,
  pairUp,
  REMOVED,
} from "../findings.ts";

/** The part of Tya's `native` that is read here. */
interface TyaNative {
  readonly members: readonly { readonly name: string; readonly type?: TyaType }[];
}

interface TyaType {
  readonly kind: "class" | "interface";
  readonly isFinal: boolean;
  readonly members: readonly TyaMember[];
  readonly required: readonly TyaMember[];
}

interface TyaMember {
  readonly name: string;
  readonly parameters?: readonly string[];
  readonly isAbstract: boolean;
  readonly isPrivate: boolean;
}

/** Only Tya can extend a class, implement an interface, or spell a name that ends in `?`. */
export function compareTya(beforeNative: unknown, afterNative: unknown): NamedFindings {
  const [before, after] = [beforeNative as TyaNative, afterNative as TyaNative];
  return pairUp(before.members, after.members, byName).map(([name, old, current]) => {
    const sharedName = name.replace("?", "");
    if (!old || !current) {
      const finding = old ? REMOVED : ADDED;
      const reason = `${quote(name)} ${finding.reason}`;
      return [sharedName, [name === sharedName ? finding : { verdict: finding.verdict, reason }]];
    }
    return [sharedName, old.type && current.type ? compareTypes(old.type, current.type) : []];
  });
}

function compareTypes(before: TyaType, after: TyaType): Finding[] {
  if (before.kind !== after.kind) return [breaking(`${quote(before.kind)} became ${quote(after.kind)}`)];
  const findings = pairUp(dutiesOf(before), dutiesOf(after), byName).flatMap(([name, old, current]) => {
    if (!current) return [compatible(`no longer asks for the method ${quote(name)}`)];
    if (!old) return [breaking(`now asks for the method ${quote(name)}`)];
    return compareArity(old, current);
  });
  if (before.isFinal !== after.isFinal)
    findings.push(after.isFinal ? breaking("is now final") : compatible("is no longer final"));
  return after.kind === "interface" ? [...findings, ...compareGiven(before, after)] : findings;
}

/** The methods that a class which extends or implements it must write. */
function dutiesOf({ members, required }: TyaType): TyaMember[] {
  const written = new Set(members.filter(({ isAbstract }) => !isAbstract).map(byName));
  return [...members, ...required].filter(({ name }) => !written.has(name));
}

/** The members that an interface gives its classes. Those of a class are in the shared model. */
function compareGiven(before: TyaType, after: TyaType): Finding[] {
  const given = ({ members }: TyaType): TyaMember[] =>
    members.filter(({ isAbstract, isPrivate }) => !isAbstract && !isPrivate);
  return pairUp(given(before), given(after), byName).flatMap(([name, old, current]) => {
    if (!current) return [breaking(`no longer gives ${quote(name)}`)];
    return old ? compareArity(old, current) : [compatible(`now gives ${quote(name)}`)];
  });
}

function compareArity(before: TyaMember, after: TyaMember): Finding[] {
  if (before.parameters?.length === after.parameters?.length) return [];
  return [breaking(`${quote(after.name)} takes another number of arguments`)];
}
