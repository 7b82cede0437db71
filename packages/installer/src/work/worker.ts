import { parentPort } from "node:worker_threads";
import { type Batch, runNext } from "./batch.ts";

/** The body of a worker thread. */
export function serveTasks(): void {
  parentPort?.on("message", async (batch: Batch) => {
    for (let outcome = await runNext(batch); outcome; outcome = await runNext(batch)) {
      parentPort?.postMessage(outcome);
    }
  });
}
