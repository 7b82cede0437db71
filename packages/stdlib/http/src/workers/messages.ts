import type { Request } from "../server/model.ts";
import type { Chunk, Outgoing } from "../server/outgoing.ts";

/** A streamed body is pulled a piece at a time, so that a slow client slows its source. */
export type Order =
  | { readonly type: "request"; readonly id: number; readonly request: Request }
  | { readonly type: "pull" | "cancel"; readonly id: number };

export type Report =
  | { readonly type: "ready" }
  /** The handler is waiting for something, so the worker can take a further request. */
  | { readonly type: "waiting"; readonly id: number }
  /** Without `body`, the body is a stream. */
  | {
      readonly type: "reply";
      readonly id: number;
      readonly head: Omit<Outgoing, "body">;
      readonly body?: Chunk;
    }
  /** Without `piece`, the stream has ended. */
  | { readonly type: "piece"; readonly id: number; readonly piece?: Chunk }
  | { readonly type: "failed"; readonly id: number; readonly message: string; readonly stack?: string };
