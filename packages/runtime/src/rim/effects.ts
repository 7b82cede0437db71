import { Failure } from "../failure.ts";
import { isObject } from "../values.ts";
import { force, forceHead, here } from "./machine.ts";
import { placeError } from "./places.ts";
import {
  after,
  call,
  describe,
  type Effect,
  is,
  isPrimitive,
  type Site,
  type Term,
  type Value,
} from "./values.ts";
import { isPause } from "./waiting.ts";

type Frame = Effect & { readonly step: "bind" | "catch" };

/** An effect that evaluates its inputs and then runs `code`, each time that it is reached. */
export function action(inputs: Term[], code: (inputs: Value[]) => Term): Effect {
  const site = here();
  return { kind: "effect", step: "act", site, act: () => after(site, [...inputs], code) };
}

export function isEffect(value: Value): boolean {
  return is(value, "effect") || (is(value, "call") && value.act !== undefined);
}

/** One performance of an effect. After a pause, `finish` goes on from where it was. */
export class Performance {
  readonly #frames: Frame[] = [];
  readonly #inward: (thrown: unknown) => Term;
  #current: Term;
  /** Whether `#current` is the result of an effect, as opposed to the next effect. */
  #hasActed = false;
  #site: Site | undefined;

  /** `inward` makes a Rim value of what JavaScript throws. */
  constructor(effect: Term, inward: (thrown: unknown) => Term) {
    this.#current = effect;
    this.#inward = inward;
  }

  finish(): Value {
    for (;;) {
      try {
        while (!this.#hasActed) this.#begin(forceHead(this.#current));
        const result = force(this.#current);
        if (!this.#continueAt("bind", result)) return result;
      } catch (thrown) {
        if (isPause(thrown)) throw thrown;
        const caught =
          isObject(thrown) && "$thrown" in thrown ? (thrown.$thrown as Term) : this.#inward(thrown);
        if (!this.#continueAt("catch", caught)) throw thrown;
      }
    }
  }

  #begin(effect: Value): void {
    if (is(effect, "effect") && effect.step !== "act") {
      this.#frames.push(effect);
      this.#current = effect.first;
      this.#site = effect.site;
    } else if (!isPrimitive(effect) && "act" in effect && effect.act) {
      this.#current = effect.act();
      this.#hasActed = true;
    } else {
      const hint = "`builtIn.js.value.string x` is an effect that gives `x`";
      const failure = new Failure("value-mismatch", `expected an effect, found ${describe(effect)}`, {
        hint,
      });
      throw placeError(failure, [this.#site]);
    }
  }

  #continueAt(step: Frame["step"], input: Term): boolean {
    for (let frame = this.#frames.pop(); frame; frame = this.#frames.pop()) {
      if (frame.step !== step) continue;
      this.#current = call(frame.site, frame.next, [input]);
      this.#site = frame.site;
      this.#hasActed = false;
      return true;
    }
    return false;
  }
}
