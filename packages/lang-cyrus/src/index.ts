import type { FrontEnd } from "@pkg/compiler";
import { check } from "./check/check.ts";
import type { Program } from "./ir.ts";
import { lower } from "./lower/lower.ts";
import { link } from "./modules/link.ts";
import type { LinkedModule } from "./syntax/ast.ts";
import { parse } from "./syntax/parse.ts";

export const cyrus: FrontEnd<LinkedModule, Program> = {
  language: "cyrus",
  parse(source, context) {
    const parsed = parse(source);
    const { tree, diagnostics } = link(parsed.tree, context);
    return { tree, diagnostics: [...diagnostics, ...parsed.diagnostics] };
  },
  imports: ({ links }) => Array.from(links.values(), ({ request }) => request),
  check,
  lower,
};
