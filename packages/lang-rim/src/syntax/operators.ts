import type { OperatorName } from "@pkg/runtime/rim";

export interface Operator {
  /** A higher level binds tighter. */
  readonly level: number;
  readonly groupsRight: boolean;
  /** The run-time function that it stands for. */
  readonly name: OperatorName;
}

type Level = readonly ["left" | "right", Readonly<Record<string, OperatorName>>];

/** Loosest first. */
const LEVELS: readonly Level[] = [
  ["right", { $: "apply" }],
  ["left", { "<": "pipe", ">": "apply" }],
  ["left", { "<<": "andThen", ">>": "compose" }],
  ["right", { $$: "compose" }],
  ["left", { ":": "append" }],
  ["left", { ",": "pair" }],
  ["left", { "&": "and", "|": "or" }],
  ["left", { "+": "add", "-": "sub" }],
  ["left", { "*": "mul", "/": "div" }],
  ["left", { "%": "mod" }],
];

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  LEVELS.flatMap(([grouping, names], level) =>
    Object.entries(names).map(([symbol, name]) => [
      symbol,
      { level, groupsRight: grouping === "right", name },
    ]),
  ),
);
