import { type Content, type Html, html } from "./html.ts";
import { STYLESHEET_PATH } from "./styles.ts";

/** Who is looking, and at which registry. */
export interface Visit {
  /** The registry's address, without a slash at the end. */
  readonly baseUrl: string;
  /** The path of that address, which starts every link. */
  readonly root: string;
  readonly user: string | undefined;
  /** Where signing in should come back to. */
  readonly path: string;
}

export interface Page {
  readonly title: string;
  readonly body: Content;
  readonly query?: string;
}

export function packageLink({ root }: Visit, name: string, version?: string): string {
  const query = version === undefined ? "" : `?version=${encodeURIComponent(version)}`;
  return `${root}/-/web/package/${name}${query}`;
}

export function searchLink({ root }: Visit, query: string, page = 1): string {
  return `${root}/?q=${encodeURIComponent(query)}${page > 1 ? `&page=${page}` : ""}`;
}

export function dateOf(timestamp: string): Html {
  return html`<time datetime="${timestamp}">${timestamp.slice(0, 10)}</time>`;
}

export function layout(visit: Visit, page: Page): Html {
  const { root } = visit;
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${page.title} · pkg registry</title>
  <link rel="stylesheet" href="${root}${STYLESHEET_PATH}">
  <link rel="icon" href="${root}/-/web/icon.svg">
</head>
<body>
  <a class="skip" href="#main">Skip to the content</a>
  <header class="bar">
    <a class="brand" href="${root}/">pkg <span>registry</span></a>
    <form class="search" role="search" action="${root}/">
      <input type="search" name="q" value="${page.query}" placeholder="Search packages" aria-label="Search packages">
      <button>Search</button>
    </form>
    ${account(visit)}
  </header>
  <main id="main" tabindex="-1">${page.body}</main>
</body>
</html>
`;
}

function account({ root, user, path }: Visit): Html {
  if (user === undefined) {
    return html`<a class="account" href="${root}/-/web/login?next=${encodeURIComponent(path)}">Sign in</a>`;
  }
  return html`<form class="account" method="post" action="${root}/-/web/logout">
    <span class="muted">${user}</span> <button class="plain">Sign out</button>
  </form>`;
}
