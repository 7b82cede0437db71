import markdownIt, { type Token } from "markdown-it";
import { Html, html, webAddress } from "./html.ts";

/** Keeps a README's anchors apart from the page's own. */
const ANCHOR_PREFIX = "readme-";

// Short rows are padded with cells, and one reference can be used many times: a small text can draw very large.
const MAX_TOKENS = 200_000;
const MAX_LINKS_LENGTH = 1_000_000;

// Raw HTML stays text.
const markdown = markdownIt({ html: false, linkify: true });

markdown.block.ruler.before("table", "stop_when_large", (state, _startLine, endLine) => {
  if (state.tokens.length <= MAX_TOKENS) return false;
  state.line = endLine;
  return true;
});

// Loading an image would tell its host who reads the page.
markdown.renderer.rules.image = (tokens, index) =>
  html`<span class="image">${tokens[index]?.content || "image"}</span>`.markup;

// What scrolls sideways must be able to take the keyboard's focus.
markdown.renderer.rules.fence = markdown.renderer.rules.code_block = (tokens, index) =>
  html`<pre tabindex="0"><code>${tokens[index]?.content}</code></pre>`.markup;

/** `topLevel` is the level that a first-level heading gets, below those of the page around it. */
export function renderMarkdown(text: string, topLevel: number): Html {
  const environment = {};
  const tokens = markdown.parse(text, environment);
  const links = tokens.flatMap((token) => token.children ?? []).filter(({ type }) => type === "link_open");
  const linksLength = links
    .flatMap(({ attrs }) => attrs ?? [])
    .reduce((sum, [, value]) => sum + String(value).length, 0);
  if (tokens.length > MAX_TOKENS || linksLength > MAX_LINKS_LENGTH)
    return html`<pre tabindex="0">${text}</pre>`;

  for (const link of links) settleLink(link);
  for (const [index, token] of tokens.entries()) {
    if (token.type.startsWith("heading_")) token.tag = `h${Math.min(6, Number(token.tag[1]) + topLevel - 1)}`;
    if (token.type === "heading_open") token.attrSet("id", anchorOf(tokens[index + 1]?.content ?? ""));
    if (token.type === "table_open") token.attrSet("tabindex", "0");
    // The content security policy forbids the `style` that aligns a table's cell.
    const alignment = /^text-align:(\w+)$/.exec(String(token.attrGet("style")))?.[1];
    if (alignment) token.attrs = [["class", alignment]];
  }
  return new Html(markdown.renderer.render(tokens, markdown.options, environment));
}

function anchorOf(heading: string): string {
  const words = heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "");
  return ANCHOR_PREFIX + words.replaceAll(" ", "-");
}

/** A relative link is to a file of the publisher's repository, so it would lead nowhere. */
function settleLink(link: Token): void {
  const href = String(link.attrGet("href"));
  if (href.startsWith("#")) link.attrSet("href", `#${ANCHOR_PREFIX}${href.slice(1)}`);
  else if (webAddress(href) || href.startsWith("mailto:")) link.attrSet("rel", "nofollow noreferrer");
  else link.attrs = null;
}
