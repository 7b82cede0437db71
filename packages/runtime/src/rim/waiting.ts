// A promise is never a Rim value. Evaluation that needs one is broken off, and taken up once it has settled.
import { Failure } from "../failure.ts";
import { isObject } from "../values.ts";
import { placeError } from "./places.ts";
import { after, type Site, type Term, type Thunk } from "./values.ts";

interface Pause {
  /** Never rejects. */
  readonly $resume: Promise<void>;
  readonly name: string;
  readonly site: Site | undefined;
}

export function isPause(thrown: unknown): thrown is Pause {
  return isObject(thrown) && "$resume" in thrown;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

/** `name` is that of the function which gave the promise. */
export function awaited(promise: Promise<Term>, name: string, site: Site | undefined): Thunk {
  let outcome = (): Term => {
    throw { $resume, name, site } satisfies Pause;
  };
  const $resume = promise.then(
    (term) => {
      outcome = () => term;
    },
    (error: unknown) => {
      outcome = () => {
        throw error;
      };
    },
  );
  return after(site, [], () => outcome());
}

/** Repeats `attempt` until nothing holds it up. */
export async function patiently<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!isPause(thrown)) throw thrown;
      await thrown.$resume;
    }
  }
}

/** For a caller that does not wait. */
export function atOnce<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (thrown) {
    if (!isPause(thrown)) throw thrown;
    const message = `\`${thrown.name}\` is async, but the Rim function that needs it was called by code that does not wait`;
    const hint = "call it from `main`, or from an export, with a type that says it gives a promise";
    throw placeError(new Failure("cannot-wait", message, { hint }), [thrown.site]);
  }
}
