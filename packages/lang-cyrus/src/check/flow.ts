import type { Statement } from "../ir.ts";

/** Whether running the statements can reach their end. */
export function completes(statements: readonly Statement[]): boolean {
  return statements.every((statement) => {
    switch (statement.kind) {
      case "return":
      case "break":
      case "continue":
        return false;
      case "evaluate":
        return !(statement.value.kind === "call" && statement.value.neverReturns);
      case "block":
        return completes(statement.body);
      case "if":
        return statement.arms.some(({ body }) => completes(body)) || completes(statement.otherwise);
      case "loop":
        return statement.test !== undefined || breaks(statement.body);
      default:
        return true;
    }
  });
}

function breaks(statements: readonly Statement[]): boolean {
  return statements.some((statement) => {
    if (statement.kind === "block") return breaks(statement.body);
    if (statement.kind !== "if") return statement.kind === "break";
    return statement.arms.some(({ body }) => breaks(body)) || breaks(statement.otherwise);
  });
}
