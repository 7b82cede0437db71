// A foreign method needs approval if one of its effects names a label. Under its own name it then refuses to
// run, so a call that this checker does not see, through a Dynamic or in another language, fails.
import { quote } from "@pkg/diagnostics";
import type { Node } from "../syntax/ast.ts";
import { type Field, signaturesOf } from "../types/model.ts";
import type { Body } from "./body.ts";

const APPROVED_PREFIX = "$approved$";

interface Guard {
  readonly id: string;
  readonly effect: string;
  readonly label: string;
}

function guardOf({ scope }: Body, method: Field): Guard | undefined {
  for (const id of signaturesOf(method.type)[0]?.foreignEffects ?? []) {
    const effect = scope.effects.get(id);
    if (effect?.approval !== undefined) return { id, effect: effect.name, label: effect.approval };
  }
  return undefined;
}

/** Checks a call of the method, and gives the name to call it by. */
export function approvedName(body: Body, method: Field, at: Node): string {
  const guard = guardOf(body, method);
  if (guard === undefined) return method.name;
  const { approvals, frame, owner } = body;
  const index = approvals.findLastIndex(({ label }) => label === guard.label);
  const approval = index >= frame.firstApproval ? approvals[index] : undefined;
  // A tool that declares the effect has itself been approved.
  const isInTool =
    owner.approval !== undefined && owner.behavior.declared.includes(guard.id) && frame.firstApproval === 0;
  if (approval) approval.isUsed = true;
  else if (!isInTool) {
    body.reporter.error("approval-missing", at, {
      message: `${quote(body.reporter.excerpt(at))} needs approval, but no \`approve\` covers this call`,
      cause: `its effect ${quote(guard.effect)} needs the trust of a supervisor or a human`,
      hint: `put ${quote(`approve ${guard.label}(…)`)} before the call, in the same block or one around it`,
    });
  }
  return APPROVED_PREFIX + method.name;
}

export function refuseGuardedValue(body: Body, method: Field, at: Node): void {
  if (guardOf(body, method) === undefined) return;
  body.reporter.error("approval-escapes", at, {
    message: `${quote(body.reporter.excerpt(at))} needs approval, so it cannot be used as a value`,
    cause: "whoever held the value could call it without an `approve`",
    hint: "write an agent that approves and calls it, and pass that",
  });
}
