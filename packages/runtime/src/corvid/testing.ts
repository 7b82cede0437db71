// Mocks, assertions, and the record of what the running test has called.
import type { Descriptor } from "../descriptor.ts";
import { Failure } from "../failure.ts";
import { show } from "../show.ts";

type Mock = (...args: unknown[]) => unknown;

interface RunningTest {
  /** By the origin of the tool or prompt that each replaces. */
  readonly mocks: Readonly<Record<string, Mock>>;
  readonly calls: string[];
  readonly approvals: string[];
  cost: number;
}

// Shared by every copy of this module, so that a mock also holds inside the package that declares the tool.
const RUNNING = Symbol.for("pkg.corvid-test.1");
const shared = globalThis as { [RUNNING]?: RunningTest | undefined };

export async function runTest(mocks: RunningTest["mocks"], body: () => unknown): Promise<void> {
  shared[RUNNING] = { mocks, calls: [], approvals: [], cost: 0 };
  try {
    await body();
  } finally {
    shared[RUNNING] = undefined;
  }
}

/** Every tool and prompt starts with this, and runs the mock that it gives in place of its own body. */
export function enter(origin: string, cost = 0): Mock | undefined {
  const test = shared[RUNNING];
  if (test === undefined) return undefined;
  test.calls.push(origin);
  test.cost += cost;
  return test.mocks[origin];
}

export function noteApproval(label: string): void {
  shared[RUNNING]?.approvals.push(label);
}

export function wasCalled(origin: string, before?: string): boolean {
  const calls = shared[RUNNING]?.calls ?? [];
  return calls.includes(origin) && (before === undefined || calls.indexOf(origin) < calls.indexOf(before));
}

export function wasApproved(label: string): boolean {
  return shared[RUNNING]?.approvals.includes(label) ?? false;
}

/** Rounded, so that three calls of $0.10 cost $0.30. */
export function costSoFar(): number {
  return Number((shared[RUNNING]?.cost ?? 0).toFixed(9));
}

export function failAssertion(claim: string): never {
  throw new Failure("assertion-failed", `assertion failed: ${claim}`);
}

export function failComparison(
  claim: string,
  left: [unknown, Descriptor],
  right: [unknown, Descriptor],
): never {
  return failAssertion(`${claim}\n  left:  ${show(...left)}\n  right: ${show(...right)}`);
}

export function failPropagation(value: unknown, descriptor: Descriptor): never {
  throw new Failure("assertion-failed", `\`?\` ended the test with ${show(value, descriptor)}`);
}
