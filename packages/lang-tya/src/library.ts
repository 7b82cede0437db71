// The built-in functions and the standard modules, and where the run-time support has them.

import { toClassName } from "./naming.ts";

interface Supported {
  /** The run-time entry. Its `members` are the module, and its `functions` serve the built-ins. */
  readonly entry: string;
  readonly effects: readonly string[];
}

export interface StandardModule extends Supported {
  readonly members: readonly string[];
  /** Members of its class that have no effect, though others have. */
  readonly pureMembers: readonly string[];
}

export interface Builtin extends Supported {
  readonly kind: "builtin";
  readonly name: string;
  readonly member: string;
  readonly arity: number;
  /** The last argument may be left out. */
  readonly lastIsOptional: boolean;
}

export const CORE_ENTRY = "tya";
export const HTTP_MODULE = "net/http";

const EFFECTS: Readonly<Record<string, readonly string[]>> = {
  file: ["fs.read", "fs.write"],
  dir: ["fs.read", "fs.write"],
  os: ["env", "process"],
  // `expand_user` reads the home folder's name.
  path: ["env"],
  process: ["process"],
  // `run` ends the program when a test has failed.
  unittest: ["process"],
  [HTTP_MODULE]: ["fs.read", "net"],
};

const PURE_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  path: ["basename", "clean", "dirname", "extname", "join"],
  unittest: "assert assert_falsy assert_equal assert_not_equal assert_nil assert_raises fail".split(" "),
};

const ONE_CLASS =
  `base64 csv digest dir file hex json markdown math matrix os path process random secure_random
  time toml unittest url`.split(/\s+/);

const MEMBERS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(ONE_CLASS.map((name) => [name, toClassName(name)])),
  array: "len empty empty? first last push pop slice reverse join map filter find any all each reduce",
  dict: "len has has? keys values get set delete merge",
  string: `len byte_len char_len trim contains starts_with ends_with replace split join lines upcase downcase
    blank present`,
  value: "Value nil?",
  [HTTP_MODULE]: `Server Client request get head delete post put patch body_text cookies form text html json
    reply redirect escape_html with_header with_cookie without_cookie`,
};

function entryOf(module: string): string {
  return `tya-${module.replace("net/", "").replace("_", "-")}`;
}

export const STANDARD_MODULES: ReadonlyMap<string, StandardModule> = new Map(
  Object.entries(MEMBERS).map(([name, members]) => [
    name,
    {
      entry: entryOf(name),
      effects: EFFECTS[name] ?? [],
      pureMembers: PURE_MEMBERS[name] ?? [],
      members: members.split(/\s+/),
    },
  ]),
);

/** Modules of v0.58 that need its threads or its collector. */
export const UNSUPPORTED_MODULES: ReadonlySet<string> = new Set(["channel", "runtime", "sync", "task"]);

export const UNSUPPORTED_BUILTINS = /^(channel|sync|task|runtime_gc)_|^http_server_run$/;

/** By module: `NAME/ARITY`, then `=MEMBER` where that is not the name without the module's. */
const SIGNATURES: Readonly<Record<string, string>> = {
  core: `all/2 any/2 assert/1 assert_equal/2=assertEqual byte_len/1=len char_len/1=len chr/1 contains/2
    delete/2=remove ends_with/2=endsWith equal/2 error/1 filter/2 find/2 has/2 join/2 keys/1 kind/1 len/1 map/2
    ord/1 panic/1 pop/1 print/1 println/1=print push/2 reduce/3 replace/3 split/2 starts_with/2=startsWith
    to_float/1=toFloat to_int/1=toInt to_number/1=toFloat to_string/1=toText trim/1 values/1`,
  bytes: "bytes/1=from_array bytes_of/1 bytes_text/1 bytes_array/1 bytes_concat/2 bytes_slice/3",
  digest: "digest_md5/1 digest_sha1/1 digest_sha256/1 digest_sha384/1 digest_sha512/1",
  dir: "dir_list/1 dir_mkdir/1 dir_rmdir/1",
  file: `read_file/1=read write_file/2=write file_exists/1=exists? file_remove/1 file_rename/2 file_stat/1
    file_read_bytes/1 file_write_bytes/2`,
  math: `math_sqrt/1 math_pow/2 math_floor/1 math_ceil/1 math_round/1 math_trunc/1 math_log/1 math_log2/1
    math_log10/1 math_exp/1 math_sin/1 math_cos/1 math_tan/1 math_asin/1 math_acos/1 math_atan/1 math_atan2/2`,
  os: "args/0 chdir/1 cwd/0 env/1 exit/1 read_line/0",
  path: "path_expand_user/1",
  process: "process_run/2",
  random: "random_seed/1 random_int/2 random_float/0",
  secure_random: "secure_random_bytes/1 secure_random_int/2",
  time: "time_now/0 time_sleep/1 time_format/2 time_parse/1 time_since/1",
};

const BUILTINS_BY_EFFECT: Readonly<Record<string, string>> = {
  "fs.read": "read_file file_exists file_stat file_read_bytes dir_list",
  "fs.write": "write_file file_remove file_rename file_write_bytes dir_mkdir dir_rmdir",
  env: "args cwd env path_expand_user",
  process: "chdir exit process_run read_line",
};

function toBuiltin(module: string, signature: string): [string, Builtin] {
  const [name = "", arity, member = name.replace(`${module}_`, "")] = signature.split(/[/=]/);
  const effects = Object.entries(BUILTINS_BY_EFFECT).filter(([, names]) => names.split(" ").includes(name));
  return [
    name,
    {
      kind: "builtin",
      name,
      entry: module === "core" ? CORE_ENTRY : entryOf(module),
      member,
      arity: Number(arity),
      lastIsOptional: name === "process_run" || name === "time_format",
      effects: effects.map(([effect]) => effect),
    },
  ];
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries(SIGNATURES).flatMap(([module, signatures]) =>
    signatures.split(/\s+/).map((signature) => toBuiltin(module, signature)),
  ),
);
