// Loaded by name from packages/manifest/src/lazy.
export { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
