import type { Explanation } from "@pkg/installer/project";

export function formatChain({ from, kind, path }: Explanation["chains"][number]): string {
  return [kind === "prod" ? from : `${from} (${kind})`, ...path].join(" > ");
}
