import type { FrontEnd } from "@pkg/compiler";
import { check } from "./check/check.ts";
import type { Program } from "./ir.ts";
import { lower } from "./lower/lower.ts";
import type { Module } from "./syntax/ast.ts";
import { parse } from "./syntax/parse.ts";

export const corvid: FrontEnd<Module, Program> = {
  language: "corvid",
  parse,
  imports: ({ imports, host }) => [...imports.map(({ request }) => request), ...(host ? [host] : [])],
  check,
  lower,
};
