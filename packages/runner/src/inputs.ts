import { statIfPresent } from "@pkg/files";

/** Each path with its signature; an absent file's is empty. */
export type Inputs = readonly (readonly [path: string, signature: string])[];

/** Some file systems count time in whole seconds, and FAT in twos. */
const COARSE_TICK_MS = 2000;

/** Any write changes this, as does a new name in a folder: the change time cannot be set, as the modification time can. */
function signatureOf(file: string): string {
  const stats = statIfPresent(file);
  if (stats === undefined) return "";
  const mayChangeUnseen = stats.ctimeMs % 1000 === 0 && Date.now() - stats.ctimeMs < COARSE_TICK_MS;
  return mayChangeUnseen
    ? `recent ${Math.random()}`
    : `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;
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
