export { isInside, portableRelative } from "./paths.ts";
export {
  isDirectory,
  isFile,
  MAX_TEXT_BYTES,
  readCacheFile,
  readStart,
  readTextFile,
  statIfPresent,
} from "./read.ts";
export { hasCoarseClock, isSettled, stampText } from "./stamps.ts";
export { errorCode, explainSystemError, failureToWrite, isMissing, isReadOnly } from "./system-errors.ts";
export {
  ensureStateDir,
  isWritable,
  temporaryName,
  type WriteOptions,
  writableStateDir,
  writeFile,
  writeFileAtomic,
  writeFileIfChanged,
} from "./write.ts";
