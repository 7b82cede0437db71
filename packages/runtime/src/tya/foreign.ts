// Calls from Tya into typed code. Each argument is checked, and so is what a callback gives back.
import { conform } from "../conform.ts";
import type { Descriptor, Shape } from "../descriptor.ts";
import { Failure } from "../failure.ts";
import type { Callable } from "./kinds.ts";
import { callable, settled } from "./members.ts";

export interface Signature {
  readonly parameters: readonly {
    readonly name: string;
    readonly type: Shape;
    readonly optional?: boolean;
    readonly rest?: boolean;
    /** The compiler supplies it in typed languages. From Tya, it describes any value. */
    readonly isDescriptor?: boolean;
    /** For a callback. */
    readonly gives?: { readonly type: Shape; readonly async: boolean };
  }[];
}

export interface TypedFunction {
  readonly name: string;
  readonly signatures: readonly Signature[];
  readonly definitions: Descriptor["definitions"];
  readonly constructs: boolean;
}

const ANY_VALUE: Descriptor = { type: { kind: "dynamic" }, definitions: {} };

export function typed(target: unknown, description: TypedFunction): Callable {
  return (...given) => {
    const callee = callable(target, `\`${description.name}\``);
    const args = firstThatFits(given, description);
    return (description.constructs ? Reflect.construct(callee, args) : callee(...args)) ?? null;
  };
}

function firstThatFits(given: unknown[], description: TypedFunction): unknown[] {
  let firstError: unknown;
  for (const signature of description.signatures) {
    try {
      return checkArguments(given, signature, description);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

function checkArguments(given: unknown[], { parameters }: Signature, description: TypedFunction): unknown[] {
  const { name, definitions } = description;
  const remaining = [...given];
  const args = parameters.flatMap(({ type, gives, ...parameter }): unknown[] => {
    if (parameter.isDescriptor) return [ANY_VALUE];
    const subject = `the argument \`${parameter.name}\` of \`${name}\``;
    const check = (value: unknown): unknown => {
      if (value == null && parameter.optional) return undefined;
      const checked = conform(value, { type, definitions }, subject);
      if (gives === undefined || typeof checked !== "function") return checked;
      const checkResult = (result: unknown): unknown =>
        conform(settled(result), { type: gives.type, definitions }, `the result of ${subject}`);
      return (...passed: unknown[]) => {
        const result: unknown = checked(...passed);
        return gives.async && result instanceof Promise ? result.then(checkResult) : checkResult(result);
      };
    };
    if (parameter.rest) return remaining.splice(0).map(check);
    return remaining.length === 0 && parameter.optional ? [undefined] : [check(remaining.shift())];
  });
  if (remaining.length > 0) throw new Failure("value-mismatch", `\`${name}\` was given too many arguments`);
  while (args.length > given.length && args.at(-1) === undefined) args.pop();
  return args;
}
