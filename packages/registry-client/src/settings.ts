/** What the client needs to know of the user's configuration. */
export interface NetworkSettings {
  /** PKG_HOME, under which metadata is cached. */
  readonly home: string;
  /** The registry that serves a package, as a URL that ends in a slash. */
  registryFor(name: string): string;
  /** The Authorization header for one request, if the user has credentials for its origin and path. */
  authorizationFor(url: URL): string | undefined;
  readonly httpProxy?: string | undefined;
  readonly httpsProxy?: string | undefined;
  readonly noProxy?: string | undefined;
  /** Certificates to trust, as PEM. */
  readonly ca?: string | undefined;
  readonly strictSsl?: boolean | undefined;
  /** How long a server may stay silent. */
  readonly timeoutMs?: number | undefined;
  readonly retries?: number | undefined;
}
