// The subset of Markdown that v0.58 has, with the very HTML that it writes, which no library's matches.
import { needText } from "../arguments.ts";
import { classModule } from "../classes.ts";

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "#39" };

const INLINE =
  /\\(?<escaped>.)|`(?<code>[^`]*)`|(?<twice>\*\*|__)(?<strong>.*?)\k<twice>|(?<once>[*_])(?<emphasis>.*?)\k<once>|\[(?<label>[^\]]*)\]\((?<target>[^)]*)\)|<(?<address>https?:\/\/[^>]*)>|[&<>"']/gsu;

const FENCE = /^```/;
const RULE = /^(---|\*\*\*|___)$/;
const HEADING = /^(#{1,6}) (.*)/;
const QUOTE = /^>( |$)/;
const BULLET = /^[-*+] /;
const NUMBERED = /^\d+\. /;
const BLOCK_STARTS = [/^$/, FENCE, RULE, HEADING, QUOTE, BULLET, NUMBERED];

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
}

function inline(text: string): string {
  return text.replace(INLINE, (whole: string, ...rest: unknown[]) => {
    const { escaped, code, strong, emphasis, label, target, address } = rest.at(-1) as Record<string, string>;
    if (code !== undefined) return `<code>${escapeHtml(code)}</code>`;
    if (strong !== undefined) return `<strong>${inline(strong)}</strong>`;
    if (emphasis !== undefined) return `<em>${inline(emphasis)}</em>`;
    if (target !== undefined) return `<a href="${escapeHtml(target)}">${inline(label ?? "")}</a>`;
    if (address !== undefined) return `<a href="${escapeHtml(address)}">${escapeHtml(address)}</a>`;
    return escapeHtml(escaped ?? whole);
  });
}

/** Takes lines from the end of `unread`, which holds them in reverse. */
function takeWhile(unread: string[], belongs: (trimmed: string) => boolean): string[] {
  const end = unread.findLastIndex((line) => !belongs(line.trim()));
  return unread.splice(end + 1).reverse();
}

function takeMarked(unread: string[], marker: RegExp): string[] {
  return takeWhile(unread, (line) => marker.test(line)).map((line) => line.trim().replace(marker, ""));
}

function list(tag: string, items: readonly string[]): string {
  return `<${tag}>\n${items.map((item) => `<li>${inline(item)}</li>\n`).join("")}</${tag}>\n`;
}

function nextBlock(unread: string[]): string {
  const paragraph = takeWhile(unread, (line) => !BLOCK_STARTS.some((start) => start.test(line)));
  if (paragraph.length > 0) return `<p>${inline(paragraph.map((line) => line.trim()).join("\n"))}</p>\n`;
  const first = unread.at(-1)?.trim() ?? "";
  if (BULLET.test(first)) return list("ul", takeMarked(unread, BULLET));
  if (NUMBERED.test(first)) return list("ol", takeMarked(unread, NUMBERED));
  if (QUOTE.test(first)) {
    return `<blockquote>\n<p>${inline(takeMarked(unread, QUOTE).join("\n"))}</p>\n</blockquote>\n`;
  }
  unread.pop();
  if (FENCE.test(first)) {
    const code = takeWhile(unread, (line) => !FENCE.test(line));
    unread.pop();
    return `<pre><code>${code.map((line) => `${escapeHtml(line)}\n`).join("")}</code></pre>\n`;
  }
  const [, marks, title = ""] = HEADING.exec(first) ?? [];
  if (marks) return `<h${marks.length}>${inline(title.trim())}</h${marks.length}>\n`;
  return RULE.test(first) ? "<hr/>\n" : "";
}

function toHtml(text: unknown): string {
  const unread = needText("markdown.to_html", text).split(/\r?\n/).reverse();
  let html = "";
  while (unread.length > 0) html += nextBlock(unread);
  return html;
}

export const members = classModule("Markdown", { to_html: toHtml });
