import { type Reporter, snakeCase } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Name } from "./syntax/ast.ts";

const SNAKE_CASE = /^[a-z][a-z\d]*(_[a-z\d]+)*$/;
const SCREAMING_SNAKE_CASE = /^[A-Z][A-Z\d_]*$/;
const PASCAL_CASE = /^[A-Z][A-Za-z\d]*$/;

export function isSnakeCase(name: string): boolean {
  return SNAKE_CASE.test(name);
}

export function isConstantName(name: string): boolean {
  return SCREAMING_SNAKE_CASE.test(name);
}

export function isClassName(name: string): boolean {
  return PASCAL_CASE.test(name);
}

export function isPrivateName(name: string): boolean {
  return name.startsWith("_") && name !== "_";
}

export function isPredicateName(name: string): boolean {
  return name.endsWith("?");
}

/** The nearest name in snake_case, without a leading underscore. */
export function toSnakeCase(name: string): string {
  const words = snakeCase(`x_${name}`).slice(2).normalize("NFD").replace(/\p{M}/gu, "");
  const joined = words
    .split(/[^a-z\d]+/)
    .filter(Boolean)
    .join("_");
  return /^[a-z]/.test(joined) ? joined : `name${joined}`;
}

export function toClassName(name: string): string {
  return toSnakeCase(name).replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

export interface NameRule {
  /** With its article: "a variable". */
  readonly role: string;
  readonly mayBePrivate?: boolean;
  readonly mayBePredicate?: boolean;
  readonly mayBeConstant?: boolean;
}

export function checkSnakeCase(name: Name, rule: NameRule, reporter: Reporter): void {
  const prefix = rule.mayBePrivate && name.text.startsWith("_") ? "_" : "";
  const suffix = rule.mayBePredicate && isPredicateName(name.text) ? "?" : "";
  const stem = name.text.slice(prefix.length, name.text.length - suffix.length);
  if (isSnakeCase(stem) || (name.text === prefix && prefix !== "")) return;
  if (rule.mayBeConstant && isConstantName(name.text)) return;
  const suggestion = prefix + toSnakeCase(stem) + suffix;
  const asConstant = rule.mayBeConstant && /^[A-Z]/.test(name.text);
  reporter.error("tya-naming", name, {
    message: `${quote(name.text)} is not a valid name for ${rule.role}`,
    cause:
      isPredicateName(name.text) && !rule.mayBePredicate
        ? "only the name of a function ends in `?`"
        : `the name of ${rule.role} is in snake_case`,
    hint: `rename it to ${quote(suggestion)}${asConstant ? `, or to ${quote(suggestion.toUpperCase())} for a constant` : ""}`,
  });
}

export function checkClassName(name: Name, role: string, reporter: Reporter): void {
  if (isClassName(name.text)) return;
  reporter.error("tya-naming", name, {
    message: `${quote(name.text)} is not a valid name for ${role}`,
    cause: `the name of ${role} is in PascalCase`,
    hint: `rename it to ${quote(toClassName(name.text))}`,
  });
}
