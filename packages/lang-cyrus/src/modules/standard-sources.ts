// The modules of `std`. A function without a body is the run-time support's, by the same name.

function declareAll(names: string, signature: string): string {
  return names.replace(/(\w+)\s*/g, `pub fn $1${signature};\n`);
}

function aliases(table: Readonly<Record<string, string>>): string {
  const lines = Object.entries(table).map(([type, names]) =>
    names.replace(/(\w+)\s*/g, `pub type $1 = ${type};\n`),
  );
  return lines.join("");
}

function limits(prefix: string, type: string, bits: number): string {
  const half = 2n ** BigInt(bits - 1);
  const unsigned = bits < 32 ? type : `u${type}`;
  return `pub const ${prefix}_MIN: ${type} = ${-half};
    pub const ${prefix}_MAX: ${type} = ${half - 1n};
    pub const U${prefix}_MAX: ${unsigned} = ${2n * half - 1n};\n`;
}

const LIBC = `
import std::libc::types{c_file};

pub const EOF = -1;
pub const RAND_MAX = 2147483647;
pub const CLOCKS_PER_SEC: int64 = 1000000;
pub static const stdin: c_file*;
pub static const stdout: c_file*;
pub static const stderr: c_file*;

pub fn printf(format: const uint8*, ...) int32;
pub fn fprintf(stream: c_file*, format: const uint8*, ...) int32;
pub fn sprintf(target: uint8*, format: const uint8*, ...) int32;
pub fn snprintf(target: uint8*, size: usize, format: const uint8*, ...) int32;
pub fn fputs(text: const uint8*, stream: c_file*) int32;
pub fn fgets(target: uint8*, size: int32, stream: c_file*) uint8*;
${declareAll("fputc putc", "(byte: int32, stream: c_file*) int32")}
${declareAll("fgetc getc fflush", "(stream: c_file*) int32")}
${declareAll("getchar rand", "() int32")}
${declareAll("puts atoi", "(text: const uint8*) int32")}
${declareAll("atol atoll", "(text: const uint8*) int64")}
${declareAll("strdup getenv", "(text: const uint8*) uint8*")}
${declareAll("strcpy strcat", "(target: uint8*, source: const uint8*) uint8*")}
${declareAll("strncpy strncat", "(target: uint8*, source: const uint8*, size: usize) uint8*")}
${declareAll("strchr strrchr", "(text: const uint8*, byte: int32) uint8*")}
${declareAll("strstr strpbrk", "(text: const uint8*, wanted: const uint8*) uint8*")}
${declareAll("strspn strcspn", "(text: const uint8*, set: const uint8*) usize")}
${declareAll("putchar abs tolower toupper isalnum isalpha isblank iscntrl isdigit", "(value: int32) int32")}
${declareAll("isgraph islower isprint ispunct isspace isupper isxdigit", "(value: int32) int32")}
${declareAll("labs llabs", "(value: int64) int64")}
pub fn atof(text: const uint8*) float64;
pub fn strlen(text: const uint8*) usize;
pub fn strcmp(left: const uint8*, right: const uint8*) int32;
pub fn strncmp(left: const uint8*, right: const uint8*, size: usize) int32;
pub fn strndup(text: const uint8*, size: usize) uint8*;
pub fn srand(seed: uint32);
pub fn exit(status: int32);
pub fn abort();
pub fn time(target: int64*) int64;
pub fn clock() int64;
pub fn difftime(later: int64, earlier: int64) float64;
`;

const LIBC_TYPES = `
pub struct c_file { descriptor: int32 }
${aliases({
  int8: "c_int8 c_signed_char",
  uint8: "c_uint8 c_char c_unsigned_char",
  int16: "c_int16 c_short",
  uint16: "c_uint16 c_unsigned_short c_char16",
  int32: "c_int32 c_int c_wchar",
  uint32: "c_uint32 c_uint c_unsigned_int c_char32",
  int64: "c_int64 c_long c_long_long c_ssize c_ptrdiff c_intptr",
  uint64: "c_uint64 c_unsigned_long c_unsigned_long_long c_size c_uintptr",
  int128: "c_int128",
  uint128: "c_uint128",
  float32: "c_float",
  float64: "c_double c_long_double",
  bool: "c_bool",
  void: "c_void",
})}`;

const LIBC_LIMITS = [
  "pub const CHAR_BIT = 8; pub const SIZE_MAX: usize = UINT64_MAX;",
  limits("CHAR", "int32", 8),
  limits("SHRT", "int32", 16),
  limits("INT", "int32", 32),
  limits("LONG", "int64", 64),
  limits("LLONG", "int64", 64),
  ...[8, 16, 32, 64, 128].map((bits) => limits(`INT${bits}`, `int${Math.max(bits, 32)}`, bits)),
].join("");

const MATH = `
pub const PI = ${Math.PI};
pub const E = ${Math.E};
${declareAll("sqrt cbrt sin cos tan asin acos atan sinh cosh tanh", "(value: float64) float64")}
${declareAll("exp log log2 log10 floor ceil trunc round fabs", "(value: float64) float64")}
${declareAll("pow atan2 hypot fmod fmin fmax", "(left: float64, right: float64) float64")}
`;

function fallibleMethods(success: string, tests: readonly [string, string]): string {
  return `
    pub fn ${tests[0]}(self) bool { switch (self) { case .${success} => return true; else => return false; } }
    pub fn ${tests[1]}(self) bool { return !self.${tests[0]}(); }
    pub fn unwrap(self) T { return self.expect("\`unwrap\` needs \`${success}\`"); }
    pub fn unwrap_or(self, fallback: T) T {
        switch (self) case .${success}(value) else { return fallback; }
        return value;
    }
    pub fn expect(self, message: const uint8*) T {
        switch (self) case .${success}(value) else { @panic(message); }
        return value;
    }`;
}

export const STANDARD_SOURCES: ReadonlyMap<string, string> = new Map([
  ["std::libc", LIBC],
  ["std::libc::types", LIBC_TYPES],
  ["std::libc::limits", LIBC_LIMITS],
  ["std::math", MATH],
  ["std::option", `pub enum Option<T> { Some(T), None, ${fallibleMethods("Some", ["is_some", "is_none"])} }`],
  ["std::result", `pub enum Result<T, E> { Ok(T), Err(E), ${fallibleMethods("Ok", ["is_ok", "is_err"])} }`],
  // The checker knows these three by their names.
  ["std::interop", "pub struct List<T> {} pub struct Map<K, V> {} pub struct Any {}"],
]);
