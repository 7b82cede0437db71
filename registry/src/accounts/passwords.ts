import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { badRequest } from "../refusal.ts";
import { MIB } from "../units.ts";

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** 16 MiB for each hash, five times over: as slow as one large pass, without its memory. */
const COST: Cost = { N: 2 ** 14, r: 8, p: 5 };
const MIN_LENGTH = 8;
const MAX_LENGTH = 1024;

/** Gives `scrypt$N$r$p$SALT$KEY`. The cost is stored so that a later release can raise it. */
export async function hashPassword(password: string): Promise<string> {
  if (password.length < MIN_LENGTH || password.length > MAX_LENGTH) {
    throw badRequest(`a password needs between ${MIN_LENGTH} and ${MAX_LENGTH} characters`);
  }
  const salt = randomBytes(16).toString("base64");
  const key = await derive(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt, key.toString("base64")].join("$");
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function verifyPassword(password: string, stored: string | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = "", key = ""] = stored?.split("$") ?? [];
  const actual = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  const expected = Buffer.from(key, "base64");
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}

function derive(password: string, salt: string, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose accents.
    scrypt(password.normalize("NFKC"), salt, 32, { ...cost, maxmem: 256 * MIB }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
