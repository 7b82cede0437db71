import { beforeAll, expect, test } from "vitest";
import { compareEdits } from "./support.ts";

const TAKES = "export function take(value: T): void;";
const GIVES = "export function give(): T;";

/** Each with words that the reason must have. */
const BREAKING = [
  ["export const ALL: readonly ['a', «'b', →»'c'];", "ALL: was"],
  [
    "export interface T { a: 1«→ | 2» } interface Own extends T { b: 1 } export function g(): Own;",
    "may now be `2`",
  ],
  ["«export function f(): void;→»", "f: no longer exported"],
  ["export function f(a: «string→number»): void;", "parameter 1: was `string`, and is now `number`"],
  ["export function f(a: string«→, b: number»): void;", "needs 2 arguments"],
  ["export function f(a«?→»: string): void;", "needs 1 argument"],
  ["export function f(a: string«, b?: number→»): void;", "takes fewer arguments"],
  ["export function f(...a: «string→number»[]): void;", "parameter 1"],
  ["export function f(a: string« | number→»): void;", "no longer accepts `number`"],
  ["export function f(): string«→ | undefined»;", "result: may now be `undefined`"],
  ["export function f(): Promise<«string→number»>;", "result"],
  ["export function f(): «string→Promise<string>»;", "result"],
  ["export function f(): «string→void»;", "result"],
  ["export function f(): «→readonly» string[];", "readonly"],
  ["export function f(): [string«, number→»];", "result"],
  ["export function f(a: «any→string»): void;", "was `any`"],
  ["export function f(): «any→unknown»;", "was `any`"],
  ["export function f(a: unknown): «a is string→boolean»;", "no longer a type guard"],
  ["export function f(done: (a: string«→ | null») => void): void;", "may now be `null`"],
  ["export function f(done: (a: string«, b: number→») => void): void;", "is given fewer arguments"],
  ["export function f(done: () => «void→string»): void;", "result"],
  ["export function f(a: string): string; «export function f(a: number): number;→»", "overload 2"],
  ["export function f<T«→ extends string»>(a: T): T;", "constraint of type parameter 1"],
  ["export function f<T«→, U»>(a: T): T;", "needs 2 type arguments"],
  ["export function f<T, U>(a: T, b: U): «T→U»;", "result"],
  ["export function f<T>(a: T): «T→T[]»;", "result"],
  ["export function f<T>(a: T): T«→ | undefined»;", "may now be `undefined`"],
  ["export interface Box<T«→, U»> { a: T }", "needs 2 type arguments"],
  ["export interface Box<T« = string→»> { a: T }", "needs 1 type argument"],
  ["export interface Box<T = «string→number»> { a: T }", "default of type parameter 1"],
  ["export const a: «string→number»;", "was `string`"],
  ["export const a: { b: { c: «1→string» } };", "b.c: "],
  ["export default function f(a: «string→number»): void;", "default: parameter 1"],
  ["export namespace N { const a: 1; «const b: 2;→» }", "N.b: no longer exported"],
  ["export namespace N { namespace M { function f(a: «1→2»): void } }", "N.M.f: parameter 1"],
  ["declare class C {} export «→type» { C };", "no longer a value"],
  ["export «class→interface» C { a: 1 }", "no longer a value"],
  ["export class C { m(a: string« | number→»): void }", "m > parameter 1: no longer accepts `number`"],
  ["export class C { private p; «m(): void→» }", "loses `m`"],
  ["export class C { «→private» m(): void }", "loses `m`"],
  ["export class C { «→protected» m(): void }", "now protected"],
  ["export class C { protected m(a: «string→number»): void }", "m > parameter 1"],
  ["export class C { «static→» m(): void }", "loses `m`"],
  ["export class C { constructor(«→a: string») }", "constructor: needs 1 argument"],
  ["export class C { «→private» constructor() }", "no longer be constructed"],
  ["export class C { «→protected» constructor() }", "subclasses only"],
  ["export «→abstract» class C {}", "subclasses only"],
  ["export abstract class C { «→abstract m(): void» }", "abstract member `m`"],
  ["export class C { «→readonly» a: string }", "read-only"],
  ["declare class B { «m(): void→» } export class C extends B {}", "loses `m`"],
  ["declare class B<T> { a: T } export class C extends B<«string→number»> {}", "a: was `string`"],
  ["export enum E { A, «B→» }", "loses `B`"],
  ["export const enum E { A = «1→2» }", "was `1`, and is now `2`"],
  ["export «→const» enum E { A }", "const enum"],
  ["export enum E { A, B } export enum F { A, B } export function f(a: «E→F»): void;", "parameter 1"],
  ["export enum E { A, B } export enum F { A, B } export function f(): «E→F».A;", "result"],
  ["export const a: unique symbol, b: unique symbol; export function f(): typeof «a→b»;", "result"],
  ["export class A { #a } export class B { #b } export function f(a: «A→B»): void;", "parameter 1"],
  [`export interface T { a: 1; «→b: 2» } ${TAKES}`, "T: now requires `b`"],
  [`interface T { a: 1; «→b: 2» } ${TAKES}`, "take: type `T`: now requires `b`"],
  [`export interface T { a: 1; «b?: 2→» } ${TAKES}`, "loses `b`"],
  [`export interface T { a«?→»: 1 } ${TAKES}`, "now required"],
  [`export interface T { a«→?»: 1 } ${GIVES}`, "now optional"],
  [`export interface T { a: 1; «→b: 2» } ${TAKES} ${GIVES}`, "now requires `b`"],
  [`export interface T { run(): void; «→stop(): void» } ${TAKES}`, "now requires `stop`"],
  [`export type T = "a" | "b"«→ | "c"»; ${GIVES}`, 'may now be `"c"`'],
  [`export type T = "a" | "b"« | "c"→»; ${TAKES}`, 'no longer accepts `"c"`'],
  [`export type T = { k: 1; a: «1→2» } | { k: 2 }; ${GIVES}`, "a: was `1`"],
  [
    `export type T = 1 | 2«→ | 3»; type On<V> = (v: V) => void; export function f(a: On<T>): void;`,
    "may now be `3`",
  ],
  [`export type T = { a: 1 } & { b: «1→2» }; ${GIVES}`, "b: was `1`"],
  [`export type T = Record<string, «string→number»>; ${GIVES}`, "was `string`"],
  [`interface O { a: 1; «→b?: 2» } export function f(a: Required<O>): void;`, "now requires `b`"],
  [`interface O { a: 1; b: 2 } export function f(): Pick<O, "a"« | "b"→»>;`, "loses `b`"],
  ["export interface Unused { a: 1; «→b: 2» }", "now requires `b`"],
  ["export interface L { next: L; a: «1→2» } export function f(): L;", "L: a: was `1`"],
  ["export function f(): «Map→Set»<string«, 1→»>;", "result"],
];

const UNCHANGED = [
  "type F<«→A, »O> = (options: O) => void; export const f: F<«→1, »{ a: 1 }>;",
  "export function f(«a→b»: string): void;",
  "export function f(a: «string | number→number | string»): void;",
  "«→/** Words. */» export interface I { «a: 1; b: 2→b: 2, a: 1» }",
  "export «function f(a: 1): 2→const f: (a: 1) => 2»;",
  "export «interface I→type I =» { a: 1 }",
  "export function f(a: «string[]→Array<string>»): void;",
  "export function f(«a: 1, b?: 2→...all: [a: 1, b?: 2]»): void;",
  "export function f<«T→U»>(a: «T→U»): «T→U»[];",
  "interface «A→B» { a: 1; self: «A→B» } export function f(a: «A→B»): «A→B»;",
  "«→type S = string;» export function f(a: «string→S»): void;",
  "export class C { private «a→b»; #private; m(other: C): this } export function f(a: C): C;",
  "export class C { «→private a;» protected b: 1; static make(): C }",
  "declare class «A→B» { #a; m(): void } export function f(a: «A→B»): void;",
  "export enum E { A, B } export const enum F { A = 'a' } export function f(a: «E | F→F | E», b?: E.A): E;",
  "export const key: unique symbol; export interface I { «[key]: 1; a: typeof key→a: typeof key; [key]: 1» }",
  "export type U<«T→V»> = «T→V» extends Promise<infer «A→B»> ? U<«A→B»> : «1 | 2→2 | 1»;",
  "export type M<T> = { [«K→P» in keyof T]?: M<T[«K→P»]> }; export function f<T>(a: T): M<T>;",
  "«export function f(a: 1): 1; export function f(a: 2): 2→export function f(a: 2): 2; export function f(a: 1): 1»;",
  "export type T = «{ k: 1 } | { k: 2; a: 1 }→{ a: 1; k: 2 } | { k: 1 }»;",
  "export type T = «{ a: 1 } & { b: 2 }→{ a: 1; b: 2 }»;",
  "«→interface B { a: 1 }» export interface I «{ a: 1;→extends B {» b: 2 }",
  "export type J = «string | J[] | { [key: string]: J }→{ [name: string]: J } | (J[] | string)»;",
  "import type { X } from 'absent'; export function f(a: X): void;",
];

const COMPATIBLE = [
  "export const ALL: readonly ['a', «→'b',» 'c'];",
  "export function f<T>(a: T): T«→ & { b: 1 }»;",
  "export namespace N { const a: 1; «→const b: 2;» } export function plugin(host: typeof N): void;",
  "export namespace A { interface P { a: 1; «→c: 3» } } export namespace B { interface P { b: 2 } } export function f(): «A.P | B.P→B.P | A.P»;",
  "export enum E { A«→, B» } export function f(): E;",
  "«→export function f(): void;»",
  "export function f(a: string«→, b?: number»): void;",
  "export function f(a«→?»: string): void;",
  "export function f(a: string«→ | number»): void;",
  "export function f(a: «'a' | 'b'→string»): void;",
  "export function f(a: «string→unknown»): «string→any»;",
  "export function f(a: «→readonly» string[]): void;",
  "export class C { #a } export function f(a: «C[]→Iterable<C>»): void;",
  "export function f(): string« | undefined→»;",
  "export function f(): «void→string»;",
  "export function f(a: unknown): «boolean→a is string»;",
  "export function f(done: (a: string«→, b: number») => void): void;",
  "export function f(a: string): string; «→export function f(a: number): number;»",
  "«export function f(a: 1): void; export function f(a: 2): void→export function f(a: 1 | 2 | 3): void»;",
  "export function f«→<T extends string>»(a: «string→T»): «string→T»;",
  "export function f<T« extends string→»>(a: T): T;",
  "export interface Box<T«→, U = 1»> { a: T } export function f(): Box<1>;",
  "export const version: «'1.0.0'→'1.0.1'»;",
  "export class C { private a; «→m(): void» } export function f(a: C): C;",
  "export class C { #a; m(a: 1«→ | 2»): C } export function f(a: C): void;",
  "export class C { «protected→» m(): void }",
  "export enum E { A, B«→, C» } export function f(a?: E): E | undefined;",
  `export interface T { a: 1; «→b?: 2» } ${TAKES} ${GIVES}`,
  `export interface T { a: 1; «→b: 2» } ${GIVES}`,
  `export interface T { a«→?»: 1 } ${TAKES}`,
  `export type T = "a" | "b"«→ | "c"»; export function f(options: { mode?: T }): void;`,
  `export type T = string«→ | number»; ${TAKES}`,
  `export type T = "a" | "b"« | "c"→»; ${GIVES}`,
  "export interface T { a: 1; «→b: 2» } export function f(done: (a: T) => void): Promise<T[]>;",
  "export interface T { a: 1; «→b: 2» } type On<V> = (v: V) => void; export function f(a: On<T>): void;",
  "export interface E { a: 1; «→b: 2» } export function on(name: keyof E): void;",
  "export namespace N { const a: 1; «→const b: 2;» }",
  "export function f(): void; «→export namespace f { const a: 1 }»",
  "type Is<T> = T extends 1 ? 2 : 3; export function f<T>(a: T«→, b?: 1»): Is<T>;",
];

const NOT_JUDGED = [
  `export interface T { a: 1«→ | 2» } interface Own extends T { a: 1 } ${TAKES} export function g(): Own;`,
  `export interface E { a: 1; «→b: 2» } export interface T { on?: (event: E) => void } ${TAKES} ${GIVES}`,
  `export interface T { on?: (a: 1«→, b: 2») => void } ${TAKES} ${GIVES}`,
  "export interface Box<T> { a: T } export function f(a: Box<«any→string»>): void;",
  "export type Is<T> = T extends «string→number» ? 1 : 2;",
  "export type M<T> = { [K in keyof T]«→?»: T[K] };",
  "export function f(): «any→string»;",
  `export interface T { run(): void; «→stop(): void» } ${TAKES} ${GIVES}`,
  "export interface O { a: 1; «→b: 2» } export function f(a: Partial<O>): void;",
  "import type { X } from 'absent'; export function f(a: «string→X»): void;",
  "export { X } from 'absent';",
];

let results = new Map();
beforeAll(async () => {
  results = await compareEdits([
    ...BREAKING.map(([source]) => source),
    ...UNCHANGED,
    ...COMPATIBLE,
    ...NOT_JUDGED,
  ]);
});

const withVerdict = (source, verdict) => results.get(source).filter((line) => line.startsWith(verdict));

test.each(BREAKING)("breaking: %s", (source, words) => {
  expect(withVerdict(source, "breaking").join("\n"), results.get(source).join("\n")).toContain(words);
});

test.each(UNCHANGED)("no change: %s", (source) => {
  expect(results.get(source)).toEqual([]);
});

test.each(COMPATIBLE)("compatible: %s", (source) => {
  expect(withVerdict(source, "breaking")).toEqual([]);
  expect(withVerdict(source, "compatible")).not.toEqual([]);
  if (!source.includes("keyof")) expect(withVerdict(source, "unjudged")).toEqual([]);
});

test.each(NOT_JUDGED)("not judged: %s", (source) => {
  expect(withVerdict(source, "breaking")).toEqual([]);
  expect(withVerdict(source, "unjudged")).not.toEqual([]);
  expect(results.get(source).join()).not.toContain("failed");
});
