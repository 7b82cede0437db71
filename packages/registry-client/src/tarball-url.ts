import { DiagnosticError, quote } from "@pkg/diagnostics";

/** Where to fetch a tarball that `registry` lists in its metadata. */
export function resolveTarballUrl(listed: string, registry: string, publicRegistry: string): URL {
  const base = new URL(registry);
  const url = URL.canParse(listed, registry) ? new URL(listed, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new DiagnosticError({
      code: "metadata-invalid",
      message: `${base.origin} lists a tarball that is not at an HTTP address`,
      cause: `it gives ${quote(listed.slice(0, 200))}`,
      hint: "tell whoever runs the registry",
    });
  }
  // Some mirrors pass the public registry's addresses on unchanged, although only the mirror can be reached.
  if (url.host === new URL(publicRegistry).host && url.host !== base.host)
    return new URL(`.${url.pathname}`, base);
  // A registry behind a TLS proxy often lists itself as plain HTTP.
  if (url.host === base.host && base.protocol === "https:") url.protocol = "https:";
  return url;
}
