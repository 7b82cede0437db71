import { DiagnosticError } from "@pkg/diagnostics";

export const MAX_UNPACKED_BYTES = 2 ** 30;
export const MAX_ENTRIES = 250_000;
export const MAX_PATH_LENGTH = 1024;

export function tooLarge(subject: string, cause: string): DiagnosticError {
  return new DiagnosticError({
    code: "tarball-too-large",
    message: `${subject} is too large to install`,
    cause,
    hint: "use another version of the package, or tell its publisher",
  });
}

export function tooManyBytes(subject: string): DiagnosticError {
  return tooLarge(subject, `it unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`);
}

export function invalidTarball(subject: string, cause: string): DiagnosticError {
  return new DiagnosticError({
    code: "tarball-invalid",
    message: `the tarball of ${subject} cannot be read`,
    cause,
    hint: "use another version of the package, or pack it again with `pkg pack` or `npm pack`",
  });
}
