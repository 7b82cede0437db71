import { pathToFileURL } from "node:url";

type Exports = Readonly<Record<string, unknown>>;

// Made at run time, since the bundler turns every `import()` that it sees into a `require`.
const importUrl = new Function("url", "return import(url)") as (url: string) => Promise<Exports>;

/** Loads a compiled module of the user's. */
export function importFile(file: string): Promise<Exports> {
  return importUrl(pathToFileURL(file).href);
}
