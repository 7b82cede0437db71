import { randomBytes, randomUUID } from "node:crypto";
import { needNumber, needRange, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";

function bytes(count: unknown): Buffer {
  return raising("secure_random", () => randomBytes(needNumber("secure_random", count)));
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
  uuid: (): string => randomUUID(),
  int,
};

export const members = classModule("SecureRandom", functions);
