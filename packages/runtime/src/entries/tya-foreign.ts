export { callValue, commonJsDefault, exporterOf, getMember } from "../dynamic.ts";
export { typed } from "../tya/foreign.ts";
