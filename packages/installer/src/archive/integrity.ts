import { createHash } from "node:crypto";
import { DiagnosticError, quote } from "@pkg/diagnostics";

/** Strongest first. */
const ALGORITHMS = ["sha512", "sha384", "sha256", "sha1"];

/** The strongest part of a subresource-integrity string. Matching any one digest is enough. */
export interface Integrity {
  readonly algorithm: string;
  /** In base64. */
  readonly digests: readonly string[];
}

export function parseIntegrity(text: string, subject: string): Integrity {
  const hashes = text.trim().split(/\s+/);
  for (const algorithm of ALGORITHMS) {
    const digests = hashes
      .filter((hash) => hash.startsWith(`${algorithm}-`))
      .map((hash) => hash.slice(algorithm.length + 1).replace(/\?.*/, ""));
    if (digests.length > 0) return { algorithm, digests };
  }
  throw new DiagnosticError({
    code: "integrity-mismatch",
    message: `the hash recorded for ${subject} cannot be checked`,
    cause: `${quote(text.slice(0, 120))} names none of ${ALGORITHMS.join(", ")}`,
    hint: "if pkg.lock was edited, restore it from version control",
  });
}

export function integrityOf(bytes: Uint8Array): string {
  return `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
}

export function verifyIntegrity(bytes: Uint8Array, expected: string, subject: string): void {
  const { algorithm, digests } = parseIntegrity(expected, subject);
  const actual = createHash(algorithm).update(bytes).digest();
  if (digests.some((digest) => actual.equals(Buffer.from(digest, "base64")))) return;
  throw new DiagnosticError({
    code: "integrity-mismatch",
    message: `the tarball of ${subject} does not have the hash recorded for it`,
    cause: `expected ${algorithm}-${digests[0]}, but its ${bytes.length} bytes give ${algorithm}-${actual.toString("base64")}`,
    hint: "nothing of it was kept; try again, and if this persists, find out who changed the tarball or pkg.lock before trusting either",
  });
}
