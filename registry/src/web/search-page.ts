import { plural } from "@pkg/diagnostics";
import type { SearchResult } from "../packages/search.ts";
import { type Html, html } from "./html.ts";
import { dateOf, type Page, packageLink, searchLink, type Visit } from "./layout.ts";

export const PAGE_SIZE = 25;

export interface SearchView extends SearchResult {
  readonly query: string;
  /** From 1. */
  readonly page: number;
}

export function searchPage(visit: Visit, view: SearchView): Page {
  const { query, page, total } = view;
  const count = plural(total, "package");
  const body = html`
    <h1>${query === "" ? "Packages" : html`Results for “${query}”`}</h1>
    <p class="muted">${query === "" ? `${count}, the latest changed first` : count}</p>
    ${total === 0 && nothingFound(visit, query)}
    <ul class="results">
      ${view.packages.map(
        (row) => html`<li>
          <h2><a href="${packageLink(visit, row.name)}">${row.name}</a></h2>
          ${row.access === "restricted" && html`<span class="chip">private</span>`}
          <span class="muted">${row.latest} · ${dateOf(row.modified_at)}</span>
          ${row.description !== "" && html`<p>${row.description}</p>`}
        </li>`,
      )}
    </ul>
    <nav class="pages" aria-label="Pages">
      ${page > 1 && html`<a rel="prev" href="${searchLink(visit, query, page - 1)}">Previous</a>`}
      ${page * PAGE_SIZE < total && html`<a rel="next" href="${searchLink(visit, query, page + 1)}">Next</a>`}
    </nav>`;
  return { title: query === "" ? "Packages" : query, query, body };
}

function nothingFound({ baseUrl, user }: Visit, query: string): Html {
  if (query === "")
    return html`<p>Publish the first with <code>pkg publish --registry ${baseUrl}</code>.</p>`;
  return html`<p>Try fewer words.${user === undefined && " Private packages show once you sign in."}</p>`;
}
