// Keeps JavaScript's globals out of reach of lowered code, whatever its variables are called.

/** What lowered code itself uses. */
const ALLOWED: ReadonlySet<string> = new Set(["Math", "Number", "String", "NaN", "Infinity"]);

/** Any name with a capital may be a class of a later Node, and these are the others that give access to anything. */
const GLOBAL =
  /^([A-Z]\w*|console|crypto|fetch|global|globalThis|localStorage|navigator|performance|process|require|sessionStorage)$/;

/**
 * A statement that declares each of these locals that is named like a global. Should a front end ever write
 * one outside its scope, it is then `undefined`.
 */
export function hideGlobals(locals: Iterable<string>): string {
  const hidden = [...locals].filter((name) => GLOBAL.test(name) && !ALLOWED.has(name));
  return hidden.length === 0 ? "" : `var ${hidden.sort().join(", ")};\n`;
}
