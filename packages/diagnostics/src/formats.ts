import { type Diagnostic, DiagnosticError } from "./diagnostic.ts";

export interface StoredFormat extends Pick<Diagnostic, "at"> {
  /** What holds it, as a message names that. */
  readonly subject: string;
  /** The version that it says it has. Anything but a number is left for its reader to judge. */
  readonly found: unknown;
  readonly known: number;
  /** A way on besides upgrading. */
  readonly otherwise?: string;
}

/** Call it before anything is written, so that what a later release stored is left as it is. */
export function refuseNewerFormat({ subject, found, known, otherwise, at }: StoredFormat): void {
  if (!(Number(found) > known)) return;
  throw new DiagnosticError({
    code: "format-too-new",
    message: `${subject} was made by a later release of pkg`,
    at,
    cause: `its format is version ${found}, and this release reads up to ${known}`,
    hint: otherwise === undefined ? "upgrade pkg" : `upgrade pkg, or ${otherwise}`,
  });
}
