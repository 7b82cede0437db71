import path from "node:path";
import { isTable } from "../syntax/document.ts";
import type { Field } from "./field.ts";

export interface Roots {
  readonly toml: Field | undefined;
  readonly json: Field | undefined;
  readonly pnpm: Field | undefined;
}

/** Patterns with forward slashes; one that starts with `!` leaves folders out. */
export function readMembers({ toml, json, pnpm }: Roots): string[] | undefined {
  const own = toml?.get("workspace");
  if (own?.present) {
    return [
      ...readPatterns(own.get("members")),
      ...readPatterns(own.get("exclude")).map((item) => `!${item}`),
    ];
  }
  const npm = json?.get("workspaces");
  const list = [pnpm?.get("packages"), isTable(npm?.value) ? npm.get("packages") : npm].find(
    (field) => field?.present,
  );
  return list && readPatterns(list);
}

export function linksMembersByName({ toml, pnpm }: Roots, npmrcSaysSo: () => boolean): boolean {
  if (toml?.get("workspace").present || !pnpm?.get("packages").present) return true;
  const setting = pnpm.get("linkWorkspacePackages");
  return setting.present ? setting.value === true || setting.value === "deep" : npmrcSaysSo();
}

function readPatterns(list: Field): string[] {
  return list.items().flatMap((item) => {
    const written = item.string()?.trim();
    if (written === undefined) return [];
    const negation = written.startsWith("!") ? "!" : "";
    const pattern = path.posix.normalize(written.slice(negation.length).replaceAll("\\", "/"));
    if (!/^(\/|[a-z]:)/i.test(pattern)) return negation + pattern.replace(/\/$/, "");
    return item.wrongValue("is an absolute path", "write it from this folder, as in packages/*") ?? [];
  });
}
