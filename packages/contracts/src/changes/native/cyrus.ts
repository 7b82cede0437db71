import { quote } from "@pkg/diagnostics";
import {
  ADDED,
  breaking,
  compatible,
  type Finding,
  type NamedFindings,
  pairValues,
  REMOVED,
  within,
} from "../findings.ts";

/** The part of Cyrus's `native` that is read here. An earlier release of pkg wrote no signatures. */
interface CyrusNative {
  readonly signatures?: Readonly<Record<string, Signature>>;
}

interface Signature {
  readonly text: string;
  readonly parameters?: readonly string[];
  readonly isReached?: boolean;
}

/** Only Cyrus sees the widths of numbers, pointers, lengths, private fields, interfaces and generics. */
export function compareCyrus(beforeNative: unknown, afterNative: unknown): NamedFindings | undefined {
  const before = (beforeNative as CyrusNative).signatures;
  const after = (afterNative as CyrusNative).signatures;
  if (!before || !after) return undefined;
  const isInBoth = (path: string): boolean => Object.hasOwn(before, path) && Object.hasOwn(after, path);
  const isType = (path: string): boolean => Object.hasOwn(before, path) || Object.hasOwn(after, path);
  return pairValues(before, after).flatMap(([path, old, current]): NamedFindings => {
    // As other languages spell it, so that one change is reported once.
    const name = path
      .replace(/\.(?!<)/g, "_")
      .replace(/\.</, " as ")
      .replace(/( as .*)>$/, "$1");
    const owner = path.slice(0, Math.max(0, path.lastIndexOf(".")));
    // The methods of a type that has come or gone are not listed beside it.
    if (isType(owner) && !isInBoth(owner)) return [];
    const [wasPublic, isPublic] = [old && !old.isReached, current && !current.isReached];
    if (wasPublic && !isPublic) return [[name, [REMOVED]]];
    if (isPublic && !wasPublic) return [[name, [ADDED]]];
    return old && current ? [[name, compareSignatures(old, current)]] : [];
  });
}

/** A package that leaves Cyrus loses what only Cyrus can import. */
export function onlyInCyrus(native: unknown, shared: ReadonlySet<string>): string[] {
  return Object.entries((native as CyrusNative).signatures ?? {})
    .filter(([path, { isReached }]) => !isReached && !path.includes(".") && !shared.has(path))
    .map(([path]) => path);
}

function compareSignatures(before: Signature, after: Signature): Finding[] {
  const { parameters: olds, text } = before;
  const { parameters: currents } = after;
  if (!olds || !currents || olds.length !== currents.length) {
    const [old, current] = [fullText(before), fullText(after)];
    const judge = isMorePublic(old, current) ? compatible : breaking;
    return old === current ? [] : [judge(changeText(old, current))];
  }
  const parameters = olds.flatMap((old, index) => {
    const current = currents[index] ?? old;
    const judge = widens(old, current) || `const ${old}` === current ? compatible : breaking;
    return old === current ? [] : within(`parameter ${index + 1}`, [judge(changeText(old, current))]);
  });
  const result = text === after.text ? [] : [breaking(changeText(text, after.text))];
  return [...parameters, ...within("result", result)];
}

function fullText({ text, parameters }: Signature): string {
  return parameters ? `fn(${parameters.join(", ")}) ${text}` : text;
}

function changeText(before: string, after: string): string {
  return `${quote(before)} became ${quote(after)}`;
}

/** Whether the two structs differ only in fields that have become public. */
function isMorePublic(before: string, after: string): boolean {
  const [olds, currents] = [before.split(/[{,] /), after.split(/[{,] /)];
  return (
    olds.length === currents.length &&
    olds.every((old, index) => old === currents[index] || old === `private ${currents[index]}`)
  );
}

/** Cyrus converts an argument by itself where nothing is lost. */
function widens(before: string, after: string): boolean {
  const [old, current] = [before, after].map((name) => /^(int|uint|float)(\d+)$/.exec(name));
  if (!old || !current || Number(current[2]) <= Number(old[2])) return false;
  return old[1] === current[1] || (old[1] === "uint" && current[1] === "int");
}
