// What compiled Cyrus calls where it meets another language, or the command line.

export * from "../cyrus/boundary.ts";
export * from "../cyrus/entry.ts";
export {
  boundMember,
  callMember,
  callValue,
  commonJsDefault,
  exporterOf,
  getItem,
  getMember,
} from "../dynamic.ts";
