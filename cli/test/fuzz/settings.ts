import vm from "node:vm";

const HANG_MS = 60_000;
/** A run may be made as long as anyone likes. `unlessItHangs` guards each case. */
export const FUZZ_TIMEOUT_MS = 24 * 60 * 60_000;
const caller = new vm.Script("work()");
const context = vm.createContext();

/** PKG_FUZZ multiplies the number of cases, and PKG_FUZZ_SEED chooses others. */
export function fuzzRuns(quickRuns) {
  return {
    seed: Number(process.env.PKG_FUZZ_SEED ?? 1),
    numRuns: Math.ceil(quickRuns * Number(process.env.PKG_FUZZ ?? 1)),
  };
}

/** The test runner cannot interrupt a loop that never yields, but V8 can. */
export function unlessItHangs(work, timeout = HANG_MS) {
  context.work = work;
  return caller.runInContext(context, { timeout });
}
