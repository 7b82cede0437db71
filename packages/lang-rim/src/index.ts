import type { FrontEnd } from "@pkg/compiler";
import { check } from "./check/check.ts";
import type { Program } from "./ir.ts";
import { lower } from "./lower/lower.ts";
import type { Tree } from "./syntax/ast.ts";
import { isPart, parse } from "./syntax/parse.ts";

export const rim: FrontEnd<Tree, Program> = {
  language: "rim",
  parse,
  isPart,
  imports: (tree) => tree.imports,
  check,
  lower,
};
