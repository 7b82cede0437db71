import { type ServerOptions, startRegistry } from "@pkg/registry";
import { MIB, openStorage } from "@pkg/registry/admin";
import { defineCommand, ExitCode, type Invocation, usageError } from "../../command.ts";
import { STDLIB_DIR } from "../../shipped.ts";
import { STORE_OPTIONS, storageLocation, withDatabase } from "./location.ts";
import { duration, httpUrl, oneOf, size, wholeNumber } from "./values.ts";

/** A tarball arrives in base64, inside one JSON text, and a string holds about 512 MiB. */
const LARGEST_TARBALL_LIMIT = 300 * MIB;

const OPTIONS = {
  ...STORE_OPTIONS,
  port: { value: "N", help: "The port; 0 picks a free one (default 4873)" },
  host: { value: "ADDRESS", help: "The address to listen on (default 127.0.0.1)" },
  "public-url": { value: "URL", help: "The address that clients use, behind a proxy" },
  proxies: { value: "N", help: "How many proxies in front set X-Forwarded- headers (default 0)" },
  upstream: { value: "URL", help: "A registry to fetch and cache other packages from" },
  "upstream-max-age": { value: "TIME", help: "How long its metadata is served unchecked (default 2m)" },
  "require-login": { help: "Need a token for public packages too" },
  "allow-signup": { help: "Let anyone create a user with `npm adduser`" },
  "max-tarball-size": { value: "SIZE", help: "The largest package that is accepted (default 50MB)" },
  "cache-size": { value: "SIZE", help: "The limit of the build cache (default 10GB)" },
  "log-level": { value: "LEVEL", help: "debug, info, warn, error or silent (default info)" },
} as const;

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry serve --data ./registry-data --port 4873",
  options: OPTIONS,
  async run(invocation) {
    const options = serverOptions(invocation);
    const location = storageLocation(invocation);
    await withDatabase(
      invocation,
      async (db) => {
        const storage = await openStorage(location, invocation.env);
        const registry = await startRegistry({ db, storage }, options);
        const stopped = stopSignal();
        invocation.out.result({ url: registry.url }, `listening on ${registry.url}`);
        await stopped;
        await registry.stop();
      },
      { create: true },
    );
    // A download from upstream that no client waits for any more would keep the process alive.
    setTimeout(() => process.exit(), 1000).unref();
    return ExitCode.Ok;
  },
});

function serverOptions({ options, env }: Invocation<typeof OPTIONS>): ServerOptions {
  const maxTarballBytes = size("max-tarball-size", options["max-tarball-size"] ?? "50MB");
  if (maxTarballBytes > LARGEST_TARBALL_LIMIT) {
    throw usageError("--max-tarball-size is too large", `write ${LARGEST_TARBALL_LIMIT / MIB}MB or less`);
  }
  const { upstream, "public-url": publicUrl } = options;
  const maxAge = duration("upstream-max-age", options["upstream-max-age"] ?? "2m");
  return {
    host: options.host || "127.0.0.1",
    port: wholeNumber("port", options.port ?? "4873", 65535),
    publicUrl: publicUrl === undefined ? undefined : httpUrl("public-url", publicUrl),
    proxies: wholeNumber("proxies", options.proxies ?? "0", 10),
    requireLogin: options["require-login"] === true,
    allowSignup: options["allow-signup"] === true,
    maxTarballBytes,
    maxCacheBytes: size("cache-size", options["cache-size"] ?? "10GB"),
    upstream:
      upstream === undefined
        ? undefined
        : { url: httpUrl("upstream", upstream), token: env.PKG_UPSTREAM_TOKEN, maxAge },
    stdlibDir: STDLIB_DIR,
    logLevel: oneOf("log-level", options["log-level"] ?? "info", [
      "debug",
      "info",
      "warn",
      "error",
      "silent",
    ]),
  };
}

/** The same signal a second time ends the process at once. */
function stopSignal(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, resolve);
  });
}
