const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while
  with yield NaN Infinity`.split(/\s+/),
);

/** Whether a module cannot use the word as the name of a variable. */
export function isReservedWord(name: string): boolean {
  return RESERVED_WORDS.has(name);
}

/** Whether JavaScript lets a variable have this name. */
function isBindable(name: string): boolean {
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
