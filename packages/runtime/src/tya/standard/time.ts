import { pause } from "../../streams.ts";
import { traced } from "../../trace.ts";
import { needNumber, needText, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { raise } from "../errors.ts";

const TIMESTAMP = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/;

function now(): number {
  return traced("time.now", [], Date.now) / 1000;
}

function format(time: unknown, layout?: unknown): string {
  const seconds = Math.trunc(needNumber("time.format", time));
  if (layout === "unix") return String(seconds);
  const [date, clock] = raising("time.format", () => new Date(seconds * 1000).toISOString()).split(/[T.]/);
  switch (layout ?? "iso") {
    case "iso":
      return `${date}T${clock}Z`;
    case "date":
      return `${date}`;
    case "time":
      return `${clock}`;
    default:
      raise('time.format: the layout must be "iso", "date", "time" or "unix"');
  }
}

function parse(value: unknown): number {
  const text = needText("time.parse", value);
  const milliseconds = TIMESTAMP.test(text) ? Date.parse(text) : Number.NaN;
  if (!Number.isNaN(milliseconds)) return milliseconds / 1000;
  raise(`time.parse: "${text}" is not a time such as 2024-01-31 or 2024-01-31T09:30:00Z`);
}

function sleep(duration: unknown): null {
  const seconds = needNumber("time.sleep", duration);
  if (!(seconds >= 0)) raise("time.sleep: the duration is negative");
  traced("time.sleep", [seconds], () => pause(seconds * 1000));
  return null;
}

export const functions = {
  now,
  sleep,
  format,
  parse,
  since: (time: unknown): number => now() - needNumber("time.since", time),
};

export const members = classModule("Time", functions);
