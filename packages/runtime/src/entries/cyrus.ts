// What compiled Cyrus calls for the language itself.
export { copy, equal, overwrite, zero } from "../cyrus/aggregates.ts";
export { list, map } from "../cyrus/collections.ts";
export { linkForms } from "../cyrus/form.ts";
export * from "../cyrus/numbers.ts";
export * from "../cyrus/pointers.ts";
export * from "../cyrus/program.ts";
