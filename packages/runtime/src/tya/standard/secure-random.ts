import { randomBytes, randomUUID } from "node:crypto";
import { traced } from "../../trace.ts";
import { needNumber, needRange, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { asBuffer } from "../utf8.ts";

function bytes(count: unknown): Buffer {
  const size = needNumber("secure_random", count);
  return raising("secure_random", () =>
    asBuffer(traced("secure_random.bytes", [size], () => randomBytes(size))),
  );
}

function int(min: unknown, max: unknown): number {
  const { low, size } = needRange("secure_random.int", min, max);
  // So many more bits than the range has that the remainder's bias cannot be observed.
  return Number(low + (BigInt(`0x${bytes(32).toString("hex")}`) % size));
}

export const functions = {
  bytes,
  hex: (count: unknown): string => bytes(count).toString("hex"),
  base64: (count: unknown): string => bytes(count).toString("base64"),
  uuid: (): string => traced("secure_random.uuid", [], () => randomUUID()),
  int,
};

export const members = classModule("SecureRandom", functions);
