import { js } from "@pkg/compiler";
import type * as ES from "estree";
import { fixedFunction } from "../check/model.ts";
import type { Block, Embed, Expression, ForLoop, Match, Node, Statement } from "../syntax/ast.ts";
import { lowerStaticFields } from "./classes.ts";
import { declareAll, type Emitter, NIL } from "./emitter.ts";
import { lowerBytes, lowerDict, lowerExpression, lowerFunction } from "./expressions.ts";
import { lowerCondition } from "./operators.ts";
import { lowerAssignment, lowerPattern, type PatternCode } from "./patterns.ts";

/** Past this many, branches follow one another in a labelled block, since each `else if` nests. */
const MAX_NESTED_BRANCHES = 4;

type Branch = readonly [test: ES.Expression, body: ES.Statement[]];

/** The block's variables, and its functions, which can be called from anywhere in it. */
export function declareLocals(block: Block, emitter: Emitter): ES.Statement[] {
  const locals = emitter.checked.locals.get(block) ?? [];
  const functions = locals.flatMap((variable) => {
    const value = fixedFunction(variable);
    return value
      ? [emitter.locate(js.declare("const", variable.jsName, lowerFunction(value, emitter)), value)]
      : [];
  });
  return [
    ...declareAll(locals.filter((each) => !fixedFunction(each)).map(({ jsName }) => jsName)),
    ...functions,
  ];
}

/** With `owner`, the block is that function's body, whose last expression is its result. */
export function lowerBlock(block: Block, emitter: Emitter, owner?: Node): ES.Statement[] {
  const last = block.at(-1);
  const body = block.flatMap((statement) => lowerStatement(statement, emitter, owner && statement === last));
  const endsItself = ["expression", "return", "raise"].includes(last?.kind ?? "");
  const ending = owner && !endsItself ? [giveBack(NIL, owner, emitter)] : [];
  return [...declareLocals(block, emitter), ...body, ...ending];
}

function giveBack(value: ES.Expression, at: Node, emitter: Emitter): ES.Statement {
  const { predicate } = emitter.frame;
  return js.returns(predicate ? emitter.help(at, "predicateResult", value, js.literal(predicate)) : value);
}

export function lowerStatement(statement: Statement, emitter: Emitter, isResult = false): ES.Statement[] {
  const before: ES.Statement[] = [];
  /** `try pair` returns `nil, error` where the pair has an error, and otherwise gives its value. */
  const lowerValue = (value: Expression): ES.Expression => {
    if (value.kind !== "try") return lowerExpression(value, emitter);
    const pair = emitter.temporary();
    const error = emitter.help(value, "at", pair, js.literal(1));
    before.push(
      js.statement(js.assign(pair, lowerExpression(value.operand, emitter))),
      js.ifElse(emitter.help(value, "truthy", error), [giveBack(js.array([NIL, error]), value, emitter)]),
    );
    return emitter.help(value, "at", pair, js.literal(0));
  };
  let lowered: ES.Statement[];
  if (statement.kind === "assign")
    lowered = lowerAssignment(statement, emitter, lowerValue).map(js.statement);
  else if (statement.kind === "expression") {
    const value = lowerValue(statement.value);
    lowered = [isResult ? giveBack(value, statement, emitter) : js.statement(value)];
  } else lowered = lowerOther(statement, emitter);
  return [...before, ...lowered].map((each) => (each.loc ? each : emitter.locate(each, statement)));
}

function lowerOther(statement: Statement, emitter: Emitter): ES.Statement[] {
  switch (statement.kind) {
    case "if": {
      const branches = statement.branches.map(({ test, body }): Branch => {
        return [lowerCondition(test, emitter), lowerBlock(body, emitter)];
      });
      return firstOf(branches, lowerBlock(statement.otherwise, emitter), emitter);
    }
    case "while":
      return [js.whileLoop(lowerCondition(statement.test, emitter), lowerBlock(statement.body, emitter))];
    case "for":
      return lowerFor(statement, emitter);
    case "match":
      return lowerMatch(statement, emitter);
    case "break":
      return [js.breaks()];
    case "continue":
      return [js.continues()];
    case "return": {
      const values = statement.values.map((value) => lowerExpression(value, emitter));
      return [giveBack(values.length > 1 ? js.array(values) : (values[0] ?? NIL), statement, emitter)];
    }
    case "raise":
      return [js.throws(emitter.help(statement, "raised", lowerExpression(statement.value, emitter)))];
    case "try-catch": {
      const value = emitter.help(statement, "caught", js.id("$thrown"));
      const binding = js.declare("let", emitter.variableOf(statement.name).jsName, value);
      return [
        tryCatch(lowerBlock(statement.body, emitter), [binding, ...lowerBlock(statement.handler, emitter)]),
      ];
    }
    case "embed":
      return [
        js.statement(
          js.assign(js.id(emitter.variableOf(statement.name).jsName), lowerEmbed(statement, emitter)),
        ),
      ];
    case "class":
      return lowerStaticFields(statement, emitter);
    default:
      return [];
  }
}

/** The handler has what was thrown as `$thrown`. */
export function tryCatch(body: ES.Statement[], handler: ES.Statement[]): ES.Statement {
  const clause: ES.CatchClause = { type: "CatchClause", param: js.id("$thrown"), body: js.block(handler) };
  return { type: "TryStatement", block: js.block(body), handler: clause };
}

function firstOf(branches: readonly Branch[], otherwise: ES.Statement[], emitter: Emitter): ES.Statement[] {
  if (branches.length <= MAX_NESTED_BRANCHES) {
    return branches.reduceRight(
      (rest, [test, body]): ES.Statement[] => [js.ifElse(test, body, rest)],
      otherwise,
    );
  }
  const label = emitter.freshName("branches");
  const tried = branches.map(([test, body]) => js.ifElse(test, [...body, js.breaks(label)]));
  return [js.labeled(label, js.block([...tried, js.block(otherwise)]))];
}

function lowerFor(loop: ForLoop, emitter: Emitter): ES.Statement[] {
  const subject = lowerExpression(loop.subject, emitter);
  const [list, index] = [emitter.freshName("items"), emitter.freshName("index")];
  const element = js.index(js.id(list), js.id(index));
  const dict = loop.over === "of" ? emitter.temporary() : undefined;
  const items = dict
    ? emitter.help(loop.subject, "keysToWalk", js.assign(dict, subject))
    : emitter.help(loop.subject, "items", subject);
  const second = dict ? emitter.help(loop, "at", dict, element) : js.id(index);
  const bindings = loop.names.map((name, place) =>
    js.declare("let", emitter.variableOf(name).jsName, place === 0 ? element : second),
  );
  const head = {
    init: js.declare("let", index, js.literal(0)),
    test: js.binary("<", js.id(index), js.member(js.id(list), "length")),
    update: js.assign(js.id(index), js.literal(1), "+="),
  };
  return [
    js.declare("const", list, items),
    js.forLoop(head, [...bindings, ...lowerBlock(loop.body, emitter)]),
  ];
}

function lowerMatch(match: Match, emitter: Emitter): ES.Statement[] {
  const subject = emitter.freshName("subject");
  const declaration = js.declare("const", subject, lowerExpression(match.subject, emitter));
  const branches = match.cases.map(({ pattern, body }): Branch => {
    const code: PatternCode = { tests: [], bindings: [] };
    lowerPattern(pattern, js.id(subject), emitter, code);
    const [first = js.literal(true), ...others] = code.tests;
    const test = others.reduce((all, next) => js.logical("&&", all, next), first);
    return [test, [...code.bindings, ...lowerBlock(body, emitter)]];
  });
  return [declaration, ...firstOf(branches, [], emitter)];
}

function lowerEmbed(embed: Embed, emitter: Emitter): ES.Expression {
  const content = emitter.checked.unit.embedded.get(embed) ?? new Uint8Array();
  if (content instanceof Uint8Array) return lowerBytes(content, emitter);
  return lowerDict(
    [...content].map(([name, bytes]) => [name, lowerBytes(bytes, emitter)]),
    emitter,
  );
}
