import type { DependencyKind } from "@pkg/manifest";
import type { Pin } from "./model.ts";

export const FORMAT_VERSION = 1;

/** A version, and perhaps peers in brackets. A whole id has an `@` before any bracket. */
const SHORT_PIN = /^\d+\.\d+\.\d+[^@(]*(\(|$)/;

export const KIND_TABLES: ReadonlyMap<DependencyKind, string> = new Map([
  ["prod", "dependencies"],
  ["dev", "dev-dependencies"],
  ["optional", "optional-dependencies"],
  ["peer", "peer-dependencies"],
]);

/** An instance is written without its name wherever that is the name it is imported as. */
export function formatPin(alias: string, pin: Pin): string {
  if (pin.kind !== "instance") return `${pin.kind}:${pin.path}`;
  const short = pin.id.slice(alias.length + 1);
  return pin.id.startsWith(`${alias}@`) && SHORT_PIN.test(short) ? short : pin.id;
}

export function parsePin(alias: string, text: string): Pin {
  if (text.startsWith("workspace:")) return { kind: "workspace", path: text.slice("workspace:".length) };
  if (text.startsWith("link:")) return { kind: "link", path: text.slice("link:".length) };
  return { kind: "instance", id: SHORT_PIN.test(text) ? `${alias}@${text}` : text };
}
