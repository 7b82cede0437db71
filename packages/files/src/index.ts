export { isInside, portableRelative } from "./paths.ts";
export { isDirectory, isFile, MAX_TEXT_BYTES, readCacheFile, readTextFile, statIfPresent } from "./read.ts";
export { errorCode, explainSystemError, isMissing } from "./system-errors.ts";
export {
  ensureStateDir,
  temporaryName,
  type WriteOptions,
  writeFileAtomic,
  writeFileIfChanged,
} from "./write.ts";
