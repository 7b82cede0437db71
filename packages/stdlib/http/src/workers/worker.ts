import { emptyDictionary } from "../headers.ts";
import { messageOf } from "../result.ts";
import type { Request } from "../server/model.ts";
import { type Chunk, isChunk, type Responder } from "../server/outgoing.ts";
import type { Order, Report } from "./messages.ts";

function report(message: Report): void {
  if (process.connected) process.send?.(message, () => {});
}

/** Answers the first process's requests until that lets go of this one. */
export function work(respond: Responder): void {
  const streams = new Map<number, AsyncIterator<Chunk>>();

  async function answer(id: number, request: Request): Promise<void> {
    // The copy between processes gave it a prototype.
    const pending = respond({ ...request, query: Object.assign(emptyDictionary(), request.query) });
    // Not at once: a handler that awaits nothing real may still have slow work before it.
    const waiting = setImmediate(report, { type: "waiting", id });
    const { body, ...head } = await pending;
    clearImmediate(waiting);
    if (!isChunk(body)) streams.set(id, body[Symbol.asyncIterator]());
    report({ type: "reply", id, head, body: isChunk(body) ? body : undefined });
  }

  async function advance(id: number, cancel: boolean): Promise<void> {
    const stream = streams.get(id);
    try {
      const step = await (cancel ? stream?.return?.() : stream?.next());
      if (step?.done) streams.delete(id);
      report({ type: "piece", id, piece: step?.done ? undefined : step?.value });
    } catch (error) {
      streams.delete(id);
      const stack = error instanceof Error ? error.stack : undefined;
      report({ type: "failed", id, message: messageOf(error), stack });
    }
  }

  process.on("message", (order: Order) => {
    if (order.type === "request") answer(order.id, order.request);
    else advance(order.id, order.type === "cancel");
  });
  // A signal to the whole group must not cut off the requests that the first process is finishing.
  process.on("SIGTERM", () => {}).on("SIGINT", () => {});
  process.on("disconnect", () => process.exit());
  report({ type: "ready" });
}
