// Readers for JSON that somebody else wrote, beside those of @pkg/data.
import type { JsonObject } from "@pkg/data";

/** Without NUL, which PostgreSQL cannot store. */
export function textOf(value: unknown, maxLength: number = Number.POSITIVE_INFINITY): string {
  return typeof value === "string" ? value.slice(0, maxLength).replaceAll("\0", "") : "";
}

export function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => nestsDeeperThan(child, levels - 1));
}

export function pick(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(
    keys.filter((key) => Object.hasOwn(object, key)).map((key) => [key, object[key]]),
  );
}
