// The functions that `std::libc` and `std::math` declare.
export * from "../cyrus/stdio.ts";
export * from "../cyrus/stdlib.ts";
export * from "../cyrus/strings.ts";
