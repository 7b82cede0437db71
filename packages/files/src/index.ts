export { isInside, portableRelative } from "./paths.ts";
export {
  isDirectory,
  isFile,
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
  writableStateDir,
  writeFile,
  writeFileAtomic,
  writeFileIfChanged,
} from "./write.ts";
