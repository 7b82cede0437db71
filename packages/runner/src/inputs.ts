import { hasCoarseClock, isSettled, stampText, statIfPresent } from "@pkg/files";

/** Each path with its signature; an absent file's is empty. */
export type Inputs = readonly (readonly [path: string, signature: string])[];

function signatureOf(file: string): string {
  const stats = statIfPresent(file);
  if (stats === undefined) return "";
  const mayChangeUnseen = hasCoarseClock(stats) && !isSettled(stats, Date.now());
  return mayChangeUnseen ? `recent ${Math.random()}` : stampText(stats);
}

export function inputsUnchanged(inputs: Inputs): boolean {
  return inputs.every(([file, signature]) => signatureOf(file) === signature);
}

/** Takes each signature before the file is read, so that an edit made meanwhile is seen next time. */
export class InputLog {
  readonly #signatures = new Map<string, string>();

  readonly note = (file: string): void => {
    if (!this.#signatures.has(file)) this.#signatures.set(file, signatureOf(file));
  };

  get inputs(): Inputs {
    return [...this.#signatures];
  }
}
