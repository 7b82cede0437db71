import { quote } from "@pkg/diagnostics";
import { parseDurationMs, parseSizeBytes } from "@pkg/manifest/quantities";
import { usageError } from "../../command.ts";

function invalid(option: string, text: string, expected: string): Error {
  return usageError(`--${option} cannot be ${quote(text)}`, `write ${expected}`);
}

export function wholeNumber(option: string, text: string, max: number): number {
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw invalid(option, text, `a whole number up to ${max}`);
}

export function size(option: string, text: string): number {
  const bytes = parseSizeBytes(text);
  if (bytes !== undefined) return bytes;
  throw invalid(option, text, "a number and a unit, such as 500MB or 10GB");
}

export function duration(option: string, text: string): number {
  const milliseconds = parseDurationMs(text);
  if (milliseconds !== undefined && milliseconds < 1e13) return milliseconds;
  throw invalid(option, text, "a number and a unit, such as 90s, 12h or 30d");
}

/** Without a slash at the end. */
export function httpUrl(option: string, text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.username === "" && url.password === "") {
    return (url.origin + url.pathname).replace(/\/+$/, "");
  }
  const hint = "write it in full and without credentials, as in https://packages.example.com";
  throw usageError(`--${option} is not an HTTP address`, hint);
}

export function oneOf<Choice extends string>(
  option: string,
  text: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice !== undefined) return choice;
  throw invalid(option, text, `one of ${choices.join(", ")}`);
}
