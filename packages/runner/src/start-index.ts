export { findProgram, isCurrent, type ProgramKey, type SavedProgram } from "./saved-program.ts";
export { startProgram } from "./start.ts";
