import { isReservedWord } from "./builders.ts";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Whether JavaScript lets a variable have this name. */
export function isBindable(name: string): boolean {
  return IDENTIFIER.test(name) && !isReservedWord(name);
}

/** A name as a property key or an export name: quoted only where it has to be. */
export function keyText(name: string): string {
  return IDENTIFIER.test(name) ? name : JSON.stringify(name);
}

/** Hands out names that JavaScript accepts, each once. */
export class NameTable {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  claim(wanted: string): string {
    const base = isBindable(wanted) ? wanted : `_${wanted.replace(/[^\p{ID_Continue}$]/gu, "_")}`;
    let name = base;
    for (let n = 2; this.#taken.has(name); n++) name = `${base}${n}`;
    this.#taken.add(name);
    return name;
  }
}
