export { readTrace, type Trace, type TraceHeader } from "./format.ts";
export { startRecording } from "./record.ts";
export { startReplay } from "./replay.ts";
