import type { Expression } from "../ir.ts";
import { omissible } from "../types/from-interface.ts";
import type { FunctionType, Parameter, Type } from "../types/model.ts";
import { descriptor, NOTHING } from "./build.ts";

export function instantiate(signature: FunctionType): FunctionType {
  return signature.instantiate?.().type ?? signature;
}

function describedBy({ type }: Parameter): Type | undefined {
  const inner = type.kind === "option" ? type.value : type;
  return inner.kind === "descriptor" ? inner.of : undefined;
}

/** Those that the caller writes. The compiler supplies the descriptors. */
export function visibleParameters({ parameters }: FunctionType): readonly Parameter[] {
  return parameters.some(describedBy)
    ? parameters.filter((parameter) => !describedBy(parameter))
    : parameters;
}

export function requiredCount(signature: FunctionType): number {
  return visibleParameters(signature).findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
}

export function acceptsCount(signature: FunctionType, count: number): boolean {
  const parameters = visibleParameters(signature);
  return (
    count >= requiredCount(signature) && (count <= parameters.length || parameters.at(-1)?.rest === true)
  );
}

/** The type of the argument at an index, if the function takes that many. */
export function argumentType(signature: FunctionType, index: number): Type | undefined {
  const parameters = visibleParameters(signature);
  const parameter = parameters[index] ?? parameters.findLast(({ rest }) => rest);
  return parameter?.optional && parameter.type.kind !== "dynamic"
    ? omissible(parameter.type)
    : parameter?.type;
}

/** Puts the descriptors in their places among the written arguments. */
export function completeArguments(
  { parameters }: FunctionType,
  written: readonly Expression[],
): readonly Expression[] {
  if (!parameters.some(describedBy)) return written;
  const remaining = [...written];
  const leading = parameters.slice(0, parameters.findLastIndex(describedBy) + 1).map((parameter) => {
    const described = describedBy(parameter);
    return described ? descriptor(described, parameter.optional) : (remaining.shift() ?? NOTHING);
  });
  return [...leading, ...remaining];
}
