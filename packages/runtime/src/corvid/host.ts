import { conform } from "../conform.ts";
import type { Descriptor } from "../descriptor.ts";
import { callMember, exporterOf, getMember } from "../dynamic.ts";
import { Failure } from "../failure.ts";
import { traced } from "../trace.ts";
import type { Fields } from "../values.ts";

/** Calls `path`, such as `payment.refund`, among the exports of the package's host file. */
export async function callHost(host: Fields | undefined, path: string, ...args: unknown[]): Promise<unknown> {
  const steps = path.split(".");
  const [root = path] = steps;
  const name = steps.pop() ?? path;
  if (host === undefined) {
    throw new Failure("host-missing", `\`${path}\` is served by the host, but the package has no host file`, {
      hint: `export \`${root}\` from host.js or host.ts in the package's folder`,
    });
  }
  let owner = exporterOf(host, root);
  for (const step of steps) owner = owner == null ? owner : getMember(owner, step);
  if (owner == null || typeof getMember(owner, name) !== "function") {
    throw new Failure("host-missing", `the host file exports no function \`${path}\``, {
      hint: "add it to host.js or host.ts in the package's folder",
    });
  }
  try {
    return await traced(`host.${path}`, args, (...given) => callMember(owner, name, ...given));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Failure("host-failed", `the host's \`${path}\` failed: ${reason}`, { cause });
  }
}

export interface PromptMessage {
  readonly role: "system" | "user" | "assistant";
  readonly content: string;
}

/** What the host function of a prompt gets after the prompt's own arguments. */
export function promptRequest(messages: PromptMessage[]): { text: string; messages: PromptMessage[] } {
  return { text: messages.map(({ content }) => content).join("\n\n"), messages };
}

/** A value as it is written into the text of a prompt. */
export function promptJson(value: unknown): string {
  if (typeof value === "string") return value;
  const plain = (_: string, part: unknown): unknown => {
    if (part instanceof Map) return Object.fromEntries(part);
    return typeof part === "bigint" ? String(part) : part;
  };
  return JSON.stringify(value ?? null, plain);
}

/** A model answers in text, so an answer of any other type may arrive as JSON. */
export function decodeAnswer<T>(answer: unknown, descriptor: Descriptor<T>, subject: string): T {
  const { type } = descriptor;
  const { kind } = type.kind === "option" ? type.value : type;
  if (typeof answer !== "string" || kind === "string" || kind === "dynamic") {
    return conform(answer, descriptor, subject);
  }
  let value: unknown;
  try {
    value = JSON.parse(answer);
  } catch {
    const definition = type.kind === "named" ? descriptor.definitions[type.id] : undefined;
    value = definition?.kind === "sum" ? { tag: answer.trim() } : answer;
  }
  return conform(value, descriptor, subject);
}
