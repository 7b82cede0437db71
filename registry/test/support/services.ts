import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import pg from "pg";
import S3rver from "s3rver";
import { findProgram, foldersIn } from "../../../cli/test/support/requirements.ts";

export const POSTGRES = {
  program: findProgram(["initdb"], foldersIn("/usr/lib/postgresql", "bin")),
  needs: "the Debian package postgresql",
};

/** A cluster of its own, on loopback. */
export async function startPostgres() {
  const bin = path.dirname(fs.realpathSync(POSTGRES.program));
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-postgres-"));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  const account = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (account) fs.chownSync(dir, account.uid, account.gid);
  const options = { ...account, cwd: dir, stdio: ["ignore", "ignore", "pipe"] };
  const setUp = ["-D", dir, "-U", "registry", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  execFileSync(path.join(bin, "initdb"), setUp, options);

  const port = await freePort();
  const server = spawn(
    path.join(bin, "postgres"),
    ["-D", dir, "-h", "127.0.0.1", "-p", port, "-k", ""],
    options,
  );
  await new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (data) => {
      log += data;
      if (log.includes("ready to accept connections")) resolve();
    });
    server.once("exit", () => reject(new Error(`PostgreSQL stopped:\n${log}`)));
  });

  const urlOf = (database) => `postgres://registry@127.0.0.1:${port}/${database}`;
  async function query(text) {
    const connection = new pg.Client(urlOf("postgres"));
    await connection.connect();
    return connection.query(text).finally(() => connection.end());
  }
  return {
    query,
    async createDatabase(name) {
      await query(`create database ${name}`);
      return urlOf(name);
    },
    async stop() {
      server.kill("SIGQUIT");
      await once(server, "exit");
      fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** s3rver, on loopback, with the bucket `packages`. */
export async function startS3(directory) {
  fs.mkdirSync(directory);
  const configureBuckets = [{ name: "packages" }];
  const server = new S3rver({ address: "127.0.0.1", port: 0, silent: true, directory, configureBuckets });
  server.middleware.unshift(oneWriteAtATime());
  const { port } = await server.run();
  return {
    env: {
      AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
      AWS_ACCESS_KEY_ID: "S3RVER",
      AWS_SECRET_ACCESS_KEY: "S3RVER",
    },
    stop: () => server.close(),
  };
}

/** S3's writes are atomic. s3rver crashes when a delete removes the folder that another request is writing in. */
function oneWriteAtATime() {
  let latest = Promise.resolve();
  return async ({ method, res }, next) => {
    if (method === "PUT" || method === "DELETE") {
      const [earlier, ended] = [latest, once(res, "close")];
      latest = Promise.all([earlier, ended]);
      await earlier;
    }
    await next();
  };
}

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return String(port);
}
