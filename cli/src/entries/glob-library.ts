// Loaded by name from packages/manifest/src/lazy.
export { globSync } from "tinyglobby";
