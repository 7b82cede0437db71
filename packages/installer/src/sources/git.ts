import fs from "node:fs";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { withTemporaryFolder } from "@pkg/files/temporary-folder";
import maxSatisfying from "semver/ranges/max-satisfying.js";
import { describeFailure, type Ended, runProcess } from "../processes.ts";
import type { Session } from "../session.ts";

const WHOLE_HASH = /^([0-9a-f]{40}|[0-9a-f]{64})$/i;
const SHORT_HASH = /^[0-9a-f]{4,39}$/i;
const GIT_TIMEOUT_MS = 10 * 60_000;
/** Set when pkg runs in a git hook, where they would aim every command at the user's own repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|NAMESPACE|PREFIX)$/;

/** One remote repository, through the user's own git and so with the user's keys and credential helpers. */
export class Repository {
  readonly #session: Session;
  readonly #url: string;

  constructor(session: Session, url: string) {
    this.#session = session;
    this.#url = url;
  }

  /** The commit that a branch, a tag or `semver:RANGE` names. A hash, even a short one, stands for itself. */
  async resolve(ref: string | undefined): Promise<string> {
    if (ref !== undefined && WHOLE_HASH.test(ref)) return ref.toLowerCase();
    const listing = await this.#git(this.#session.root, ["ls-remote", "--", this.#url]);
    const commits = new Map<string, string>();
    for (const line of listing.split("\n")) {
      // An annotated tag is listed twice, the second time with `^{}` and the commit that it marks.
      const [commit = "", name = ""] = line.trim().split("\t");
      commits.set(name.replace(/\^\{\}$/, ""), commit);
    }
    const name = ref?.startsWith("semver:")
      ? newestTag(commits.keys(), ref.slice("semver:".length))
      : (ref ?? "HEAD");
    const candidates =
      name === undefined ? [] : [`refs/tags/${name}`, `refs/heads/${name}`, `refs/${name}`, name];
    const commit = candidates.map((candidate) => commits.get(candidate)).find(Boolean);
    if (commit !== undefined) return commit;
    if (ref !== undefined && SHORT_HASH.test(ref)) return ref;
    throw this.#error(`it has no branch or tag for ${quote(ref ?? "HEAD")}`, "correct the part after `#`");
  }

  /** Gives `use` the commit's files in a temporary folder, and its whole hash. */
  async withCheckout<T>(commit: string, use: (dir: string, wholeHash: string) => Promise<T>): Promise<T> {
    if (!WHOLE_HASH.test(commit) && !SHORT_HASH.test(commit)) {
      throw this.#error(`${quote(commit)} is not a commit's hash`, "restore pkg.lock from version control");
    }
    return withTemporaryFolder("pkg-git-", async (dir) => {
      await this.#git(dir, ["init", "--quiet", "--template="]);
      await this.#git(dir, ["remote", "add", "--", "origin", this.#url]);
      // Not every server hands out a single commit by its hash.
      const shallow = await this.#attempt(dir, ["fetch", "--quiet", "--depth=1", "origin", commit]);
      if (shallow.failure) await this.#git(dir, ["fetch", "--quiet", "--tags", "origin"]);
      await this.#git(dir, ["checkout", "--quiet", `${commit}^{commit}`, "--"]);
      if (fs.existsSync(path.join(dir, ".gitmodules"))) {
        await this.#git(dir, ["submodule", "update", "--quiet", "--init", "--recursive"]);
      }
      return await use(dir, (await this.#git(dir, ["rev-parse", "HEAD"])).trim());
    });
  }

  #attempt(cwd: string, args: readonly string[]): Promise<Ended> {
    const inherited = Object.entries(this.#session.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
    const env = { GIT_TERMINAL_PROMPT: "0", ...Object.fromEntries(inherited) };
    // `ext::` runs a command of the URL's choosing, and line endings must not depend on the machine.
    const config = ["-c", "protocol.ext.allow=never", "-c", "core.autocrlf=false"];
    const { signal } = this.#session;
    return runProcess("git", [...config, ...args], {
      cwd,
      env,
      signal,
      keepStdout: true,
      timeout: GIT_TIMEOUT_MS,
    });
  }

  async #git(cwd: string, args: readonly string[]): Promise<string> {
    const ended = await this.#attempt(cwd, args);
    if (ended.failure === undefined) return ended.stdout;
    const hint = ended.failure.includes("ENOENT")
      ? "install git, and put it on the PATH"
      : "check the address and the commit, and that `git clone` of it works without a prompt";
    throw this.#error(describeFailure(quote(`git ${args[0]}`), ended), hint);
  }

  #error(cause: string, hint: string): DiagnosticError {
    const message = `could not fetch ${withoutPassword(this.#url)}`;
    return new DiagnosticError({ code: "git-failed", message, cause: withoutPassword(cause), hint });
  }
}

function newestTag(refs: Iterable<string>, range: string): string | undefined {
  const tags = [...refs]
    .filter((ref) => ref.startsWith("refs/tags/"))
    .map((ref) => ref.slice("refs/tags/".length));
  return maxSatisfying(tags, range, { loose: true }) ?? undefined;
}

export function withoutPassword(text: string): string {
  return text.replace(/(https?:\/\/)[^/@\s]+@/g, "$1");
}
