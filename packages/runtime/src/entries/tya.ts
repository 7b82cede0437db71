// What every Tya module loads. Classes, other languages and each standard module have an entry of their own.
export * from "../tya/collections.ts";
export { assert, assertEqual, print } from "../tya/console.ts";
export { dictOf, has, keys, values } from "../tya/dict.ts";
export { caught, enterScript, error, leaveScript, panic, raised } from "../tya/errors.ts";
export { toText } from "../tya/format.ts";
export { isDict, kind, truthy } from "../tya/kinds.ts";
export * from "../tya/members.ts";
export * from "../tya/operators.ts";
export * from "../tya/strings.ts";
