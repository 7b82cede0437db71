import type { Wording } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { NO_NATIVE_CODE, notSupported } from "../unsupported.ts";

export const INTEROP_MODULE = "std::interop";

export const NEVER_RETURNING: ReadonlySet<string> = new Set(["exit", "abort"]);

export const STANDARD_EFFECTS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["getenv", ["env"]],
  ...["exit", "abort", "getchar", "getc", "fgetc", "fgets"].map((name) => [name, ["process"]] as const),
]);

const RAW_MEMORY = /^(malloc|calloc|realloc|free|aligned_alloc|posix_memalign|mem[a-z]+|qsort|bsearch)$/;
const FILES =
  /^(fopen|freopen|fclose|fread|fwrite|fseek|ftell|rewind|feof|ferror|remove|rename|tmpfile|access|getline)$/;
const OTHER_NATIVE =
  /^(errno|E[A-Z\d]{2,}|SIG[A-Z\d]+|LC_\w+|v?[fs]?scanf|v\w*printf|strto\w+|strerror|perror|system|signal|raise|atexit|l{0,2}div|\w*time(_r)?|setlocale|ungetc)$/;

/** For a name that C has and `std::libc` leaves out. */
export function missingFromStandard(module: string, name: string): Wording | undefined {
  if (module !== "std::libc") return undefined;
  const message = `${quote(name)} is not supported`;
  if (RAW_MEMORY.test(name)) return { ...notSupported("memory"), message };
  if (FILES.test(name))
    return { message, cause: NO_NATIVE_CODE, hint: 'use `import io: "@stdlib/io";` for files' };
  return OTHER_NATIVE.test(name)
    ? { message, cause: NO_NATIVE_CODE, hint: "import a package that does this" }
    : undefined;
}
