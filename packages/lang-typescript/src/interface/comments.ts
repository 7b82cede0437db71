/** What the `/** … *\/` comment before a declaration says. */
export interface Comment {
  /** The text before the first tag. */
  readonly doc?: string;
  readonly effects?: readonly string[];
  /** The id of a type that was declared in another language. */
  readonly typeId?: string;
}

export function commentBefore(text: string, start: number): Comment {
  let end = start;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  if (!text.startsWith("*/", end - 2)) return {};
  const open = text.lastIndexOf("/**", end - 4);
  if (open < 0 || text.indexOf("*/", open + 2) !== end - 2) return {};
  const lines = text.slice(open + 3, end - 2).split(/\r\n?|\n/);
  const content = lines.map((line) => line.replace(/^\s*\* ?/, "").trimEnd()).join("\n");
  const [doc = ""] = content.split(/^\s*@\w|\s@(?:effects|typeId)\b/m);
  const effectTags = [...content.matchAll(/(?:^|\s)@effects\b(.*)/g)];
  const effects = effectTags.flatMap(
    ([, list = ""]) => list.split(/\s@\w+(?:\s|$)/)[0]?.match(/[^\s,]+/g) ?? [],
  );
  return {
    doc: doc.trim() || undefined,
    effects: effectTags.length > 0 ? [...new Set(effects)].sort() : undefined,
    typeId: /@typeId\s+(.+)/.exec(content)?.[1],
  };
}
