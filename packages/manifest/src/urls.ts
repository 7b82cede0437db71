export function parseHttpUrl(text: string): URL | undefined {
  const trimmed = text.trim();
  return /^https?:\/\/\S+$/i.test(trimmed) && URL.canParse(trimmed) ? new URL(trimmed) : undefined;
}

/** One spelling for each registry: no user name, password or query, and a slash at the end. */
export function baseUrl(url: URL): string {
  return `${url.origin}${url.pathname.replace(/\/*$/, "/")}`;
}
