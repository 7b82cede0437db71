import { builtinModules, createRequire } from "node:module";
import path from "node:path";

/** The @types/node that is installed beside pkg, for projects that have none of their own. */
export function shippedNodeTypes(): string {
  return path.dirname(createRequire(import.meta.url).resolve("@types/node/package.json"));
}

const GLOBALS = `
  NodeJS Node[A-Z]\\w+ Buffer\\w* NonSharedBuffer process console global globalThis require module exports gc
  __dirname __filename (set|clear)(Timeout|Interval|Immediate) queueMicrotask structuredClone atob btoa
  performance Performance\\w* crypto Crypto\\w* navigator fetch Request(Init)? Response(Init)? Headers FormData
  URL URLSearchParams Text(En|De)coder\\w* Abort(Controller|Signal) Blob File Event EventTarget CustomEvent
  Message(Channel|Event|Port) BroadcastChannel WebSocket DOMException (ByteLength|Count)QueuingStrategy
  (Readable|Writable|Transform|Compression|Decompression|ReadableByte)Stream\\w* (Async)?Disposable
  dispose asyncDispose captureStackTrace prepareStackTrace stackTraceLimit import\\.meta
`;

const MENTION = new RegExp(
  `\\b(${GLOBALS.trim().split(/\s+/).join("|")})\\b|["'](node:|(${builtinModules.join("|")})["'])`,
);

/**
 * Whether the text may need Node's types, which cost more to load than a small package does to compile.
 * A compilation that fails without them is tried again with them, so a miss here is no false error.
 */
export function mentionsNode(text: string): boolean {
  return MENTION.test(text);
}
