import type { Step } from "../effects/behavior.ts";
import type { Local } from "../ir.ts";
import type { Body } from "./body.ts";
import type { Flow } from "./statements.ts";

/** The alternatives of one `if` or `match`, of which exactly one runs. */
export class Branches {
  private readonly body: Body;
  private readonly paths: Step[][] = [];
  private readonly siblings = new Map<string, Local>();
  /** The variables set by every alternative so far that goes on to what follows. */
  private survivors: Local[] | undefined;

  constructor(body: Body) {
    this.body = body;
  }

  add(checkAlternative: () => Flow): void {
    const { body } = this;
    const steps: Step[] = [];
    const leavers: Local[] = [];
    this.paths.push(steps);
    body.frame.siblings.push(this.siblings);
    const flow = body.withSteps(steps, () => body.inBlock(checkAlternative, leavers));
    body.frame.siblings.pop();
    if (flow === "leaves") return;
    for (const local of leavers) this.siblings.set(local.name, local);
    const set = new Set(leavers);
    this.survivors = this.survivors?.filter((local) => set.has(local)) ?? leavers;
  }

  finish(): Flow {
    const { body, paths, survivors } = this;
    if (paths.some((path) => path.length > 0)) body.steps.push({ kind: "branch", paths });
    for (const local of survivors ?? []) {
      local.isHoisted = true;
      body.bind(local, true);
    }
    return survivors ? "continues" : "leaves";
  }
}
