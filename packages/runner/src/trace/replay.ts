import { inspect } from "node:util";
import { type Diagnostic, plural, printable } from "@pkg/diagnostics";
import { type Perform, TRACER, type Trace, type TraceEvent, type Tracer } from "./format.ts";
import { decodeValue, encodeValue, namedFunction } from "./values.ts";

type CallEvent = Extract<TraceEvent, { event: "call" }>;

export interface ReplayOptions {
  /** `place` was made where the program made the call. The process ends once this returns. */
  onDivergence(diagnostic: Diagnostic, place: Error | undefined): void;
}

/** A call that the program has made. */
interface Made {
  readonly args: readonly unknown[];
  resolve?(value: unknown): void;
  reject?(error: unknown): void;
}

const SHOWN_CHARACTERS = 300;
const HINT = "the program has changed, or it uses something that is not recorded; record it again";

/** From now on no effect is performed: each is answered from the trace. */
export function startReplay(trace: Trace, options: ReplayOptions): void {
  const player = new Player(trace, options);
  Reflect.set(globalThis, TRACER, player.call);
  process.on("exit", () => player.checkFinished());
}

class Player {
  readonly #trace: Trace;
  readonly #options: ReplayOptions;
  readonly #calls: CallEvent[] = [];
  readonly #eventsOfCall = new Map<number, TraceEvent[]>();
  readonly #played = new Set<TraceEvent>();
  readonly #made = new Map<number, Made>();
  /** Every event before this one has been played. */
  #cursor = 0;
  #isScheduled = false;
  #hasDiverged = false;

  constructor(trace: Trace, options: ReplayOptions) {
    this.#trace = trace;
    this.#options = options;
    for (const event of trace.events) {
      if (event.event !== "call") this.#eventsOfCall.get(event.id)?.push(event);
      else if (!this.#eventsOfCall.has(event.id)) {
        this.#calls.push(event);
        this.#eventsOfCall.set(event.id, []);
      }
    }
  }

  readonly call: Tracer = (name, args) => {
    const recorded = this.#match({ name, args: args.map((arg) => encodeValue(arg)) });
    const made: Made = { args };
    this.#made.set(recorded.id, made);
    this.#played.add(recorded);
    this.#schedule();
    for (const event of this.#eventsOfCall.get(recorded.id) ?? []) {
      this.#played.add(event);
      if (event.event === "return") return this.#decode(event.value);
      if (event.event === "throw") throw this.#decode(event.value);
      if (event.event === "wait")
        return new Promise((resolve, reject) => Object.assign(made, { resolve, reject }));
      this.#play(event, made);
    }
    // The run ended inside this call.
    if (this.#trace.exitCode === undefined) this.#diverge(cutShort(), new Error());
    return process.exit(this.#trace.exitCode);
  };

  checkFinished(): void {
    if (this.#hasDiverged) return;
    const next = this.#calls[this.#made.size];
    if (next === undefined && this.#trace.exitCode !== undefined) return;
    const missing = plural(this.#calls.length - this.#made.size, "recorded call");
    const cause = next && `recorded: ${this.#show(next)}\n       replayed: the end of the program`;
    this.#report(
      next ? { message: `the program ended without making ${missing}`, cause } : cutShort(),
      undefined,
    );
  }

  #match(call: Pick<CallEvent, "name" | "args">): CallEvent {
    const recorded = this.#calls[this.#made.size];
    if (recorded?.name === call.name && JSON.stringify(recorded.args) === JSON.stringify(call.args)) {
      return recorded;
    }
    if (recorded === undefined && this.#trace.exitCode === undefined) this.#diverge(cutShort(), new Error());
    const [before, now] = aroundDifference(
      recorded ? this.#show(recorded) : "no further call",
      this.#show(call),
    );
    const message = `call ${this.#made.size + 1} differs from the recording`;
    return this.#diverge({ message, cause: `recorded: ${before}\n       replayed: ${now}` }, new Error());
  }

  /** Promises settle in the recorded order, each once the program has done what it did before. */
  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setImmediate(() => {
      this.#isScheduled = false;
      const { events } = this.#trace;
      while (this.#played.has(events[this.#cursor] as TraceEvent)) this.#cursor++;
      const event = events[this.#cursor];
      const made = event && this.#made.get(event.id);
      if (event === undefined || made === undefined) return;
      this.#played.add(event);
      this.#schedule();
      this.#play(event, made);
    });
  }

  #play(event: TraceEvent, made: Made): void {
    if (event.event === "return") made.resolve?.(this.#decode(event.value));
    else if (event.event === "throw") made.reject?.(this.#decode(event.value));
    else if (event.event === "output") {
      (event.stream === 1 ? process.stdout : process.stderr).write(this.#decode(event.value) as string);
    } else if (event.event === "callback") {
      const callback = made.args[event.index] as Perform;
      // What the callee did about a failure of the callback is in the events that follow.
      new Promise((resolve) => resolve(callback(...event.args.map(this.#decode)))).catch(() => {});
    }
  }

  readonly #decode = (value: unknown): unknown =>
    decodeValue(value, (name) => namedFunction(name, (...args) => this.call(name, args, () => {})));

  #show({ name, args }: Pick<CallEvent, "name" | "args">): string {
    const limits = { depth: null, maxArrayLength: null, maxStringLength: null };
    const layout = { breakLength: Number.POSITIVE_INFINITY, compact: true };
    const shown = args.map((arg) => inspect(this.#decode(arg), { ...limits, ...layout }));
    return printable(`${name}(${shown.join(", ")})`);
  }

  /** Exits rather than throws, since the program could catch that and go on. */
  #diverge(problem: Pick<Diagnostic, "message" | "cause">, place: Error): never {
    this.#report(problem, place);
    return process.exit();
  }

  #report(problem: Pick<Diagnostic, "message" | "cause">, place: Error | undefined): void {
    this.#hasDiverged = true;
    this.#options.onDivergence({ code: "replay-diverged", hint: HINT, ...problem }, place);
    process.exitCode = 1;
  }
}

function cutShort(): Pick<Diagnostic, "message" | "cause" | "hint"> {
  const cause = "the recorded run was killed, or the end of the file is lost";
  return { message: "the recording stops here", cause, hint: "record a run that ends by itself" };
}

/** Of two long texts, the parts where they first differ. */
function aroundDifference(first: string, second: string): [string, string] {
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const start = same < SHOWN_CHARACTERS / 2 ? 0 : same - SHOWN_CHARACTERS / 4;
  const cut = (text: string): string => {
    const opening = start > 0 ? `${text.slice(0, text.indexOf("(") + 1)}…` : "";
    const end = start + SHOWN_CHARACTERS;
    return opening + text.slice(start, end) + (end < text.length ? "…" : "");
  };
  return [cut(first), cut(second)];
}
