// What the Cyrus front end shares with the code that it writes, so that a constant folds as it would run.
export type { Form, FormOf } from "./form.ts";
export * as integers from "./numbers.ts";
export { round, wrap } from "./numbers.ts";

/** The function of `numbers.ts` for each operator. */
export const INTEGER_OPERATIONS = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "shiftLeft",
  ">>": "shiftRight",
} as const;
