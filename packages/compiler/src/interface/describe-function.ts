import { Describer } from "./describe.ts";
import type { FunctionType, ModuleInterface } from "./model.ts";

export interface Callee {
  /** As errors call it. */
  readonly name: string;
  readonly signatures: readonly FunctionType[];
  readonly constructs: boolean;
}

/** The JSON of the run-time support's `TypedFunction`, by which a dynamic language's arguments are checked. */
export function describeFunction(
  { name, signatures, constructs }: Callee,
  types: ModuleInterface["types"],
): object {
  const describer = new Describer(types);
  const described = signatures.map((signature) => describeSignature(signature, describer));
  const result =
    signatures.length === 1 && signatures[0] ? describer.resolve(signatures[0].result) : undefined;
  const returns = result?.kind === "function" ? describeSignature(result, describer) : undefined;
  return { name, signatures: described, returns, constructs, definitions: describer.definitions() };
}

function describeSignature({ parameters }: FunctionType, describer: Describer): object {
  return {
    parameters: parameters.map(({ type, ...parameter }) => {
      const callback = describer.resolve(type.kind === "option" ? type.value : type);
      const gives =
        callback.kind === "function"
          ? { type: describer.shapeOf(callback.result), async: callback.async }
          : undefined;
      const isDescriptor = type.kind === "descriptor" || undefined;
      return { ...parameter, type: describer.shapeOf(type), isDescriptor, gives };
    }),
  };
}
