import { createHash } from "node:crypto";
import { needBytes } from "../arguments.ts";
import { classModule } from "../classes.ts";

function digestBy(algorithm: string): (value: unknown) => string {
  return (value) =>
    createHash(algorithm)
      .update(needBytes(`digest.${algorithm}`, value))
      .digest("hex");
}

export const functions = Object.fromEntries(
  ["md5", "sha1", "sha256", "sha384", "sha512"].map((algorithm) => [algorithm, digestBy(algorithm)]),
);

export const members = classModule("Digest", functions);
