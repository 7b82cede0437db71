import type { Wording } from "@pkg/compiler";

const FEATURES = {
  arithmetic: {
    message: "pointer arithmetic is not supported",
    hint: "index an array, a pointer to a whole array such as `int32[4]*`, or a `List` of `std::interop`",
  },
  union: { message: "unions are not supported", hint: "use an enum, with a variant for each field" },
  assembly: { message: "inline assembly is not supported", hint: "write this part in Cyrus" },
  abi: {
    message: "the C ABI is not supported",
    hint: "import what you need from `std::libc` or from a package, and leave out native attributes",
  },
  variadic: {
    message: "C-style variadic functions are not supported",
    hint: "take an array, or a `List` of `std::interop`",
  },
  memory: {
    message: "raw memory is not supported",
    hint: "declare a variable and take its address with `&`, or use a `List` of `std::interop`",
  },
  reinterpret: {
    message: "reading a pointer as another type is not supported",
    hint: "keep the pointer's own type, with a generic or an interface where it varies",
  },
  goto: { message: "`goto` and labels are not supported", hint: "use a loop with `break` or `continue`" },
  float128: { message: "`float128` is not supported", hint: "use `float64`" },
} as const;

export type Feature = keyof typeof FEATURES;

export const NO_NATIVE_CODE = "pkg compiles Cyrus to JavaScript, which has no addresses and no native code";

export function notSupported(feature: Feature): Wording {
  return { ...FEATURES[feature], cause: feature === "goto" ? undefined : NO_NATIVE_CODE };
}
