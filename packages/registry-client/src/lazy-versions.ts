// A popular package's document runs to megabytes, of which an install reads one or two versions.
// Finding where each version's text lies takes an eighth of the time that parsing it would.

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
const SPACE = 0x20;

/** Where each version's text lies, by version. */
type Spans = ReadonlyMap<string, readonly [start: number, end: number]>;

/**
 * Reads a JSON document, leaving each value under `versions` to be parsed when it is first read.
 * Throws on anything unexpected, which `JSON.parse` should then judge.
 */
export function parseLazily(json: Buffer): Record<string, unknown> {
  const start = findVersions(json);
  const { spans, end } = readSpans(json, start);
  const document = JSON.parse(`${json.toString("utf8", 0, start)}false${json.toString("utf8", end)}`);
  if (document.versions !== false) throw new SyntaxError("`versions` is given twice");
  return { ...document, versions: lazyTable(json, spans) };
}

/** A proxy, since defining a getter for each of so many versions costs as much as finding them. */
function lazyTable(json: Buffer, spans: Spans): object {
  const parsed = new Map<string, unknown>();
  const read = (version: string): unknown => {
    const span = spans.get(version);
    try {
      if (span && !parsed.has(version)) parsed.set(version, JSON.parse(json.toString("utf8", ...span)));
    } catch {
      // One unreadable version need not spoil the others.
    }
    return parsed.get(version);
  };
  const isVersion = (key: string | symbol): key is string => typeof key === "string" && spans.has(key);
  const handler: ProxyHandler<object> = {
    get: (target, key) => (isVersion(key) ? read(key) : Reflect.get(target, key)),
    has: (target, key) => isVersion(key) || key in target,
    ownKeys: () => [...spans.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      isVersion(key) ? { get: () => read(key), enumerable: true, configurable: true } : undefined,
  };
  return new Proxy({}, handler);
}

/** The offset of the brace that opens the document's own `versions`. */
function findVersions(json: Buffer): number {
  for (let at = expect(json, 0, OPEN) + 1; at < json.length; ) {
    if (json[at] === OPEN) {
      at = skipObject(json, at);
    } else if (json[at] === QUOTE) {
      const end = skipString(json, at);
      const next = skipSpace(json, end);
      if (json[next] === COLON && json.toString("latin1", at, end) === '"versions"')
        return expect(json, next + 1, OPEN);
      at = end;
    } else {
      at++;
    }
  }
  throw new SyntaxError("there is no `versions`");
}

function readSpans(json: Buffer, open: number): { spans: Spans; end: number } {
  const spans = new Map<string, readonly [number, number]>();
  let at = open;
  do {
    const keyStart = expect(json, at + 1, QUOTE);
    const keyEnd = skipString(json, keyStart);
    const start = expect(json, expect(json, keyEnd, COLON) + 1, OPEN);
    const end = skipObject(json, start);
    const key = json.toString("utf8", keyStart + 1, keyEnd - 1);
    spans.set(key.includes("\\") ? JSON.parse(`"${key}"`) : key, [start, end]);
    at = skipSpace(json, end);
  } while (json[at] === COMMA);
  return { spans, end: expect(json, at, CLOSE) + 1 };
}

/** The offset of `byte`, which must be the next that is not white space. */
function expect(json: Buffer, from: number, byte: number): number {
  const at = skipSpace(json, from);
  if (json[at] !== byte) throw new SyntaxError(`unexpected text at byte ${at}`);
  return at;
}

function skipSpace(json: Buffer, from: number): number {
  let at = from;
  while (at < json.length && (json[at] as number) <= SPACE) at++;
  return at;
}

function skipString(json: Buffer, quote: number): number {
  const { length } = json;
  for (let at = quote + 1; at < length; at++) {
    const byte = json[at];
    if (byte === QUOTE) return at + 1;
    if (byte === BACKSLASH) at++;
  }
  return length;
}

function skipObject(json: Buffer, open: number): number {
  const { length } = json;
  let depth = 0;
  for (let at = open; at < length; at++) {
    const byte = json[at];
    if (byte === QUOTE) at = skipString(json, at) - 1;
    else if (byte === OPEN) depth++;
    else if (byte === CLOSE && --depth === 0) return at + 1;
  }
  return length;
}
