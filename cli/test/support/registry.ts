import fs from "node:fs";
import path from "node:path";

/**
 * Starts the built `pkg registry serve` on loopback, with a token for `user`. It stops with its sandbox.
 * `location` is the options that name its data, for a restart or a replica; `args` are further options.
 */
export async function startRegistry(box, { user = "publisher", args = [], location, env = {} } = {}) {
  const dataDir = location ? undefined : fs.mkdtempSync(path.join(box.root, "registry-"));
  const data = location ?? ["--data", dataDir];
  const server = box.startPkg(["registry", "serve", ...data, "--port", "0", ...args], { env });
  const database = data.filter((arg, index) => arg !== "--storage" && data[index - 1] !== "--storage");

  /** Runs `pkg registry WORDS` on this registry's database. */
  const admin = (words, options) => box.ok(["registry", ...words, ...database], options);

  async function createToken({ user: name = user, readOnly = false, args: extra = [] } = {}) {
    const flags = [...(readOnly ? ["--read-only"] : []), ...extra];
    return (await admin(["token", "create", "--user", name, ...flags])).stdout.trim();
  }

  const [[, url], token] = await Promise.all([server.waitFor(/listening on (\S+)\n/), createToken()]);
  return {
    url,
    token,
    env: { PKG_REGISTRY: url, PKG_TOKEN: token },
    dataDir,
    location: data,
    server,
    admin,
    createToken,
    stop(signal = "SIGTERM") {
      server.child.kill(signal);
      return server.done;
    },
  };
}
