import { type JsonObject, listOf, objectOf, parseObject } from "@pkg/data";
import { textOf } from "../json.ts";
import type { VersionDocuments } from "../packages/record.ts";
import { KIB, MIB } from "../units.ts";
import { effectChips, effectFinder } from "./effects.ts";
import { type Content, type Html, html } from "./html.ts";
import { renderMarkdown } from "./markdown.ts";
import { dimensionsOf, KNOWN_FORMAT, nameOf, signatureOf } from "./signatures.ts";

/** Many exports can name one large type, so a small file could otherwise make a huge page. */
const MAX_MARKUP_LENGTH = MIB;
const MAX_COMMENT_LENGTH = 16 * KIB;

/** A package's exports with their types, doc comments and effects. */
export function renderApi(name: string, documents: VersionDocuments): Html {
  const compiled = parseObject(documents.interface);
  if (!compiled) return html`<p class="muted">This version has no compiled interface.</p>`;
  if (compiled.formatVersion !== KNOWN_FORMAT) {
    return html`<p class="muted">This version's interface is in a format that this registry cannot read.</p>`;
  }
  const docs = parseObject(documents.docs);
  const comments = objectOf(docs?.formatVersion === KNOWN_FORMAT ? docs.entries : undefined);

  const parts: Html[] = [];
  let length = 0;
  for (const part of entryParts(name, objectOf(compiled.entries), comments)) {
    length += part.markup.length;
    if (length > MAX_MARKUP_LENGTH) return html`${parts}<p class="muted">The rest is too large to show.</p>`;
    parts.push(part);
  }
  return html`${parts}`;
}

function* entryParts(name: string, entries: JsonObject, comments: JsonObject): Generator<Html> {
  for (const [subpath, value] of Object.entries(entries)) {
    const module = objectOf(value);
    const exports = listOf(module.exports).map(objectOf);
    const effectsOf = effectFinder(module);
    exports.sort((a, b) => Number(b.kind === "function") - Number(a.kind === "function"));
    yield html`<h3 class="entry"><code>${name}${subpath.slice(1)}</code> <span class="muted">${textOf(module.language, 40)}</span></h3>`;
    if (exports.length === 0) yield html`<p class="muted">It lists no exports.</p>`;
    for (const exported of exports) {
      const signature = signatureOf(exported, module);
      if (signature === undefined) continue;
      const comment = textOf(objectOf(comments[subpath])[nameOf(exported)], MAX_COMMENT_LENGTH);
      yield html`<div class="export">
        <pre><code>${highlight(signature, nameOf(exported))}</code></pre>
        ${exported.kind === "function" && chipsOf(exported, effectsOf(exported))}
        ${comment !== "" && html`<div class="prose">${renderMarkdown(comment, 4)}</div>`}
      </div>`;
    }
  }
}

function highlight(signature: string, name: string): Content {
  const keywords = /^(async )?(fn|agent|tool|prompt|new|type|effect) /.exec(signature)?.[0] ?? "";
  if (!signature.startsWith(name, keywords.length)) return signature;
  const rest = signature.slice(keywords.length + name.length);
  return html`<span class="keyword">${keywords}</span><b>${name}</b>${rest}`;
}

function chipsOf(exported: JsonObject, effects: readonly string[]): Html {
  const approval = textOf(exported.approval, 200);
  return html`<ul class="chips" aria-label="Effects">
    ${effectChips(effects)}
    ${approval !== "" && html`<li class="danger">needs approval: ${approval}</li>`}
    ${dimensionsOf(exported).map((dimension) => html`<li>${dimension}</li>`)}
  </ul>`;
}
