export { describeCall, oneLine } from "./calls.ts";
export { findGains, type Gain } from "./gains.ts";
export { EffectGraph, type Evidence, sortedSet } from "./graph.ts";
export { findOmissions, type Omission, predatesEffects, recordEffects } from "./recorded.ts";
export { explainViolations } from "./refusal.ts";
export { warnOfUnheardEffects } from "./unheard.ts";
export { findViolations, type Violation } from "./violations.ts";
