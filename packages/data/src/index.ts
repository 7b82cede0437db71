export { addTo, groupBy } from "./groups.ts";
export { isObject, type JsonObject, listOf, objectOf, parseObject, stringOf } from "./json.ts";
export { memoized, once } from "./memo.ts";
export { byText, compareText, dependenciesFirst, sortedEntries } from "./order.ts";
