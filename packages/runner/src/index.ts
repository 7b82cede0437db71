export { InputLog } from "./inputs.ts";
export { programDir, saveProgram, writeProgramFiles } from "./save.ts";
export { runTests, type TestResult } from "./tests.ts";
