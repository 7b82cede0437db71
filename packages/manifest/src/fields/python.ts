import { didYouMean, quote } from "@pkg/diagnostics";
import type { PythonEffect, PythonOptions } from "../model.ts";
import { parseDurationMs } from "../quantities.ts";
import type { Field } from "./field.ts";

const KEYS = [
  "interpreter",
  "allow_fs_read",
  "allow_fs_write",
  "deny_network",
  "max_wall_time_seconds",
  "max_memory_mb",
  "sandbox",
  "env",
  "trust",
  "cost",
  "latency",
  "latency_ms",
];

const TRUST = ["autonomous", "model_only", "supervisor_required", "human_required"];
const LATENCY = ["instant", "fast", "low", "medium", "slow", "high"];
/** Python itself needs about half of this. */
const LEAST_MEMORY_MB = 16;

export function readPythonOptions(ffi: Field): PythonOptions | undefined {
  const table = ffi.withKeys(["python"]).get("python");
  if (!table.present) return undefined;
  for (const field of table.children()) refuseUnknown(field);
  return {
    interpreter: table.get("interpreter").string(),
    allowFsRead: readPaths(table.get("allow_fs_read")),
    allowFsWrite: readPaths(table.get("allow_fs_write")),
    denyNetwork: table.get("deny_network").boolean(),
    maxWallTimeSeconds: readNumber(table.get("max_wall_time_seconds"), 0.001),
    maxMemoryMb: readNumber(table.get("max_memory_mb"), LEAST_MEMORY_MB),
    bestEffort: readChoice(table.get("sandbox"), ["strict", "best-effort"]) === "best-effort",
    env: table.get("env").strings(),
    effect: readEffect(table),
  };
}

/** Elsewhere this is a warning, but here a slip would switch off a limit. */
function refuseUnknown(field: Field): void {
  if (KEYS.includes(field.key)) return;
  field.error({
    code: "manifest-unknown-key",
    message: `unknown key ${field.label}`,
    at: field.keyAt,
    cause: "Python would run without a rule that this may be meant to set",
    hint: didYouMean(field.key, KEYS) ?? `the keys here are ${KEYS.join(", ")}`,
  });
}

function readPaths(field: Field): string[] | undefined {
  if (!field.present) return undefined;
  return field.items().flatMap((item) => {
    const entry = item.string();
    if (entry === undefined) return [];
    if (entry !== "" && !/[*\0]|^~/.test(entry)) return [entry.replaceAll("\\", "/")];
    const hint = 'name a file or a whole folder, such as "data/", with no `*` or `~`';
    return item.wrongValue("is not a path", hint) ?? [];
  });
}

function readNumber(field: Field, least: number): number | undefined {
  const { value } = field;
  if (typeof value !== "number") return field.wrongType("a number");
  if (Number.isFinite(value) && value >= least) return value;
  return field.wrongValue(`must be a finite number, and at least ${least}`, "correct it, or remove the key");
}

function readChoice(field: Field, choices: readonly string[]): string | undefined {
  const value = field.string();
  if (value === undefined || choices.includes(value)) return value;
  const hint = didYouMean(value, choices) ?? `write one of ${choices.join(", ")}`;
  return field.wrongValue(`cannot be ${quote(value)}`, hint);
}

function readEffect(table: Field): PythonEffect {
  const cost = table.get("cost");
  const dollars = /^\$(\d+(?:\.\d+)?)$/.exec(String(cost.value))?.[1];
  const latency = table.get("latency");
  const milliseconds = /^(\d+(?:\.\d+)?)\s*(?:ms)?$/.exec(String(latency.value))?.[1];
  const duration = milliseconds ? Number(milliseconds) : parseDurationMs(latency.value);
  return {
    trust: readChoice(table.get("trust"), TRUST),
    cost: dollars ? Number(dollars) : readNumber(cost, 0),
    latency: duration === undefined ? readChoice(latency, LATENCY) : undefined,
    latency_ms: readNumber(table.get("latency_ms"), 0) ?? duration,
  };
}

/** Nothing is inherited, and at a workspace's root the table could be taken for everyone's. */
export function warnOfUnusedPythonOptions(ffi: Field): void {
  const table = ffi.get("python");
  if (!table.present) return;
  table.warn({
    code: "manifest-ignored",
    message: `${table.label} does not hold for the members of this workspace`,
    at: table.keyAt,
    hint: "put it in the manifest of the member that calls Python, or of the one that is run",
  });
}
