import markdownIt, { type Token } from "markdown-it";
import { Html, html, webAddress } from "./html.ts";

/** Keeps a README's anchors apart from the page's own. */
const ANCHOR_PREFIX = "readme-";

// Raw HTML stays text.
const markdown = markdownIt({ html: false, linkify: true });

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
  for (const [index, token] of tokens.entries()) {
    if (token.type.startsWith("heading_")) token.tag = `h${Math.min(6, Number(token.tag[1]) + topLevel - 1)}`;
    if (token.type === "heading_open") token.attrSet("id", anchorOf(tokens[index + 1]?.content ?? ""));
    if (token.type === "table_open") token.attrSet("tabindex", "0");
    // The content security policy forbids the `style` that aligns a table's cell.
    const alignment = /^text-align:(\w+)$/.exec(String(token.attrGet("style")))?.[1];
    if (alignment) token.attrs = [["class", alignment]];
    for (const child of token.children ?? []) if (child.type === "link_open") settleLink(child);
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
