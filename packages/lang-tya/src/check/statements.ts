import type { Block, Statement } from "../syntax/ast.ts";
import {
  assign,
  bind,
  checkAssignment,
  checkWholeValue,
  declareLocal,
  simpleAssignment,
  walkPattern,
} from "./assignments.ts";
import { checkExpression, misplaced } from "./expressions.ts";
import type { Scope } from "./scope.ts";

/** The functions of a block may call one another, whatever their order. */
function declareFunctions(block: Block, scope: Scope): void {
  for (const statement of block) {
    const [name, value] = (statement.kind === "assign" && simpleAssignment(statement)) || [];
    if (name === undefined || value?.kind !== "function") continue;
    const found = scope.find(name.text) ?? declareLocal(name.text, scope);
    if (found.kind === "variable" && found.values.length === 0 && scope.names.has(name.text)) {
      found.values.push(value);
    }
  }
}

export function checkBlock(block: Block, scope: Scope): void {
  declareFunctions(block, scope);
  for (const statement of block) checkStatement(statement, scope);
  scope.findings.locals.set(block, scope.locals());
}

function checkStatement(statement: Statement, scope: Scope): void {
  switch (statement.kind) {
    case "expression":
      checkWholeValue(statement.value, scope);
      break;
    case "assign":
      checkAssignment(statement, scope);
      break;
    case "embed":
      assign(statement.name, undefined, scope);
      break;
    case "if":
      for (const { test, body } of statement.branches) {
        checkExpression(test, scope);
        checkBlock(body, scope.child());
      }
      checkBlock(statement.otherwise, scope.child());
      break;
    case "while":
      checkExpression(statement.test, scope);
      checkBlock(statement.body, scope.child({ inLoop: true }));
      break;
    case "for": {
      checkExpression(statement.subject, scope);
      const inner = scope.child({ inLoop: true });
      for (const name of statement.names) bind(name, inner);
      checkBlock(statement.body, inner);
      break;
    }
    case "match":
      checkExpression(statement.subject, scope);
      for (const { pattern, body } of statement.cases) {
        const inner = scope.child();
        walkPattern(pattern, inner, (leaf) => leaf.kind === "name" && bind(leaf, inner));
        checkBlock(body, inner);
      }
      break;
    case "try-catch": {
      checkBlock(statement.body, scope.child());
      const inner = scope.child();
      bind(statement.name, inner);
      checkBlock(statement.handler, inner);
      break;
    }
    case "break":
    case "continue":
      if (!scope.inLoop) misplaced(statement, `\`${statement.kind}\` is outside any loop`, scope);
      break;
    case "return":
      if (!scope.inFunction)
        misplaced(statement, "`return` is outside any function", scope, "use `exit(code)`");
      for (const value of statement.values) checkExpression(value, scope);
      if (scope.place) scope.place.firstUse ??= statement;
      break;
    case "raise":
      checkExpression(statement.value, scope);
      break;
  }
}
