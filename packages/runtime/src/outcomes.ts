// The methods of Option and Result.
import { type Option, type Result, some, unwrap } from "./values.ts";

export function isSome(option: unknown): boolean {
  return option != null;
}

export function isNone(option: unknown): boolean {
  return option == null;
}

export function optionOr<T>(option: Option<T>, fallback: T): T {
  return option == null ? fallback : unwrap(option);
}

export function okOr<T, E>(option: Option<T>, error: E): Result<T, E> {
  return option == null ? { ok: false, error } : { ok: true, value: unwrap(option) };
}

export function optionMap<T, U>(option: Option<T>, step: (value: T) => U): Option<U> {
  return option == null ? null : some(step(unwrap(option)));
}

export async function optionMapAsync<T, U>(
  option: Option<T>,
  step: (value: T) => Promise<U>,
): Promise<Option<U>> {
  return option == null ? null : some(await step(unwrap(option)));
}

export function isErr(result: Result<unknown, unknown>): boolean {
  return !result.ok;
}

export function resultOr<T>(result: Result<T, unknown>, fallback: T): T {
  return result.ok ? result.value : fallback;
}

export function resultToOption<T>(result: Result<T, unknown>): Option<T> {
  return result.ok ? some(result.value) : null;
}

export function resultMap<T, U, E>(result: Result<T, E>, step: (value: T) => U): Result<U, E> {
  return result.ok ? { ok: true, value: step(result.value) } : result;
}

export async function resultMapAsync<T, U, E>(
  result: Result<T, E>,
  step: (value: T) => Promise<U>,
): Promise<Result<U, E>> {
  return result.ok ? { ok: true, value: await step(result.value) } : result;
}

export function mapErr<T, E, F>(result: Result<T, E>, step: (error: E) => F): Result<T, F> {
  return result.ok ? result : { ok: false, error: step(result.error) };
}

export async function mapErrAsync<T, E, F>(
  result: Result<T, E>,
  step: (error: E) => Promise<F>,
): Promise<Result<T, F>> {
  return result.ok ? result : { ok: false, error: await step(result.error) };
}

export function withMessage<T>(result: Result<T, { readonly message: string }>): Result<T, string> {
  return mapErr(result, ({ message }) => message);
}
