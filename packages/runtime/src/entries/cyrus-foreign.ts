// What compiled Cyrus calls where it meets another language, or the command line.
export { start } from "../corvid/start.ts";
export * from "../cyrus/boundary.ts";
export {
  boundMember,
  callMember,
  callValue,
  commonJsDefault,
  exporterOf,
  getItem,
  getMember,
} from "../dynamic.ts";
