export { appendFile, copyFile, readBytes, readFile, readLines, writeBytes, writeFile } from "./files.ts";
export {
  exists,
  type FileInfo,
  fileInfo,
  listDir,
  makeDir,
  removeDir,
  removeFile,
  rename,
} from "./folders.ts";
export { readLine, readStdin } from "./input.ts";
export { print, printError, write } from "./output.ts";
export { args, currentDir, env, environment, exit } from "./program.ts";
export type { Int, IoError, Result } from "./result.ts";
