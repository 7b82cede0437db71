export { type Watched, watchLoop } from "./loop.ts";
export { type Snapshot, snapshotInputs } from "./snapshot.ts";
