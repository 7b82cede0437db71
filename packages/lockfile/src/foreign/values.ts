import { isTable, type Table } from "@pkg/manifest";

export function tableOf(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** Each tool spells a git source in several ways, but all of them end in the commit. */
export function gitReference(resolved: string): string | undefined {
  const [, url, commit] = /^(?:git\+)?(.+)[#/]([\da-f]{40})$/.exec(resolved) ?? [];
  return commit === undefined ? undefined : `git+${url}#${commit}`;
}
