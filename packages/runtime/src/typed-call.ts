// Calls from a dynamic language into typed code. Each argument is checked, and so is what a callback gives back.
import { conform } from "./conform.ts";
import type { Descriptor, Shape } from "./descriptor.ts";
import { Failure } from "./failure.ts";

export interface TypedParameter {
  readonly name: string;
  readonly type: Shape;
  readonly optional?: boolean;
  readonly rest?: boolean;
  /** The compiler supplies it in typed languages. From a dynamic one, it describes any value. */
  readonly isDescriptor?: boolean;
  /** For a callback. */
  readonly gives?: { readonly type: Shape; readonly async: boolean };
}

export interface Signature {
  readonly parameters: readonly TypedParameter[];
}

export interface TypedFunction {
  readonly name: string;
  readonly signatures: readonly Signature[];
  readonly definitions: Descriptor["definitions"];
  readonly constructs: boolean;
  /** Where its result is a function. */
  readonly returns?: Signature;
}

const ANY_VALUE: Descriptor = { type: { kind: "dynamic" }, definitions: {} };

/** The arguments as the first signature that they fit takes them. */
export function checkedArguments(given: readonly unknown[], description: TypedFunction): unknown[] {
  let firstError: unknown;
  for (const signature of description.signatures) {
    try {
      return fitSignature(given, signature, description);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

function fitSignature(
  given: readonly unknown[],
  { parameters }: Signature,
  description: TypedFunction,
): unknown[] {
  const remaining = [...given];
  const args = parameters.flatMap((parameter): unknown[] => {
    if (parameter.isDescriptor) return [ANY_VALUE];
    const values = parameter.rest ? remaining.splice(0) : [remaining.shift()];
    return values.map((value) => checkArgument(value, parameter, description));
  });
  if (remaining.length > 0) {
    throw new Failure("value-mismatch", `\`${description.name}\` was given too many arguments`);
  }
  while (args.length > given.length && args.at(-1) === undefined) args.pop();
  return args;
}

function checkArgument(
  value: unknown,
  parameter: TypedParameter,
  { name, definitions }: TypedFunction,
): unknown {
  const { type, gives, optional } = parameter;
  if (value == null && optional) return undefined;
  const subject = `the argument \`${parameter.name}\` of \`${name}\``;
  const checked = conform(value, { type, definitions }, subject);
  if (gives === undefined || typeof checked !== "function") return checked;
  const checkResult = (result: unknown): unknown =>
    conform(result, { type: gives.type, definitions }, `the result of ${subject}`);
  return (...passed: unknown[]) => {
    const result: unknown = checked(...passed);
    return gives.async && result instanceof Promise ? result.then(checkResult) : checkResult(result);
  };
}
