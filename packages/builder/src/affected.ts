import { spawnSync } from "node:child_process";
import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import { closureDigest, LOCKFILE_NAME, type Lockfile, parseLockfile, readLockfile } from "@pkg/lockfile";
import type { Manifest } from "@pkg/manifest";
import { Globs } from "./keys/globs.ts";
import { ancestors, tsconfigFiles } from "./keys/tsconfig.ts";
import { TURBO_JSON_NAMES } from "./plan/turbo-json.ts";
import type { Project } from "./project.ts";

const USUAL_BASES = ["main", "master", "origin/main", "origin/master"];
const OTHER_SHARED_FILES = [...TURBO_JSON_NAMES, "package-lock.json", "pnpm-lock.yaml", "yarn.lock"];
const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;

/** Asks git which packages differ from where the current branch left another. */
export class GitChanges {
  readonly #project: Project;
  readonly #env: NodeJS.ProcessEnv;

  constructor(project: Project, env: NodeJS.ProcessEnv) {
    this.#project = project;
    this.#env = env;
  }

  /** Changes count whether they are committed, staged, unstaged or untracked. `A...B` compares two commits. */
  since(ref: string | undefined): Manifest[] {
    if (this.#git("rev-parse", "--git-dir") === undefined) {
      throw unavailable(
        "this workspace is not in a git repository, or git is not installed",
        "leave out `--affected`",
      );
    }
    const [from = "", to] = (ref ?? this.#usualBase()).split("...");
    const head = this.#commit(to || "HEAD");
    const base = this.#git("merge-base", this.#commit(from), head)?.trim();
    if (base === undefined) {
      throw unavailable(
        `${quote(from)} shares no history with this branch`,
        "fetch more: `git fetch --unshallow`",
      );
    }
    const listed = [
      this.#git("diff", "--name-only", "--no-renames", "--relative", "-z", base, ...(to ? [head] : []), "--"),
      to ? "" : this.#git("ls-files", "--others", "--exclude-standard", "-z"),
    ];
    const files = listed.flatMap((text) => text?.split("\0") ?? []).filter(Boolean);
    return this.#touchedBy(files, base);
  }

  #touchedBy(files: readonly string[], base: string): Manifest[] {
    const { workspace, rootDir, memberDirs, definitions } = this.#project;
    const changed = files
      .map((file) => path.join(rootDir, file))
      .filter((file) => !file.includes(`${path.sep}node_modules${path.sep}`));
    const shared = [...workspace.root.paths, ...OTHER_SHARED_FILES.map((name) => path.join(rootDir, name))];
    if (changed.some((file) => shared.includes(file))) return [...workspace.packages];
    const owners = new Set(
      changed.map((file) => ancestors(file, rootDir).find((dir) => memberDirs.has(dir))),
    );
    const repinned = files.includes(LOCKFILE_NAME) ? this.#repinned(base) : () => false;
    return workspace.packages.filter((member) => {
      if (owners.has(member.dir) || repinned(member)) return true;
      if (tsconfigFiles(member.dir, rootDir).some((file) => changed.includes(file))) return true;
      const inputs = [...definitions.names(member), "build"].flatMap(
        (name) => definitions.settings(member, name).inputs,
      );
      const outside = new Globs(inputs.filter((glob) => glob.startsWith("../")));
      return (
        outside.bases.length > 0 &&
        changed.some((file) => outside.matches(portableRelative(member.dir, file)))
      );
    });
  }

  /** A change to the lockfile affects only the packages whose own dependencies resolve differently. */
  #repinned(base: string): (member: Manifest) => boolean {
    const { rootDir } = this.#project;
    const text = this.#git("show", `${base}:./${LOCKFILE_NAME}`);
    const now = readLockfile(rootDir);
    // A lockfile that was never committed pins nothing that could be compared.
    if (text === undefined) return () => false;
    const before = parseOrUndefined(text);
    if (!before || !now) return () => true;
    const differs = (importer: string): boolean =>
      closureDigest(before, importer) !== closureDigest(now, importer);
    return differs(".") ? () => true : (member) => differs(portableRelative(rootDir, member.dir) || ".");
  }

  #usualBase(): string {
    const pullRequest = this.#env.GITHUB_BASE_REF;
    // Any other base than the pull request's could pass its changes over.
    const candidates = pullRequest ? [pullRequest, `origin/${pullRequest}`] : this.#usualBases();
    const found = this.#env.TURBO_SCM_BASE || candidates.find((ref) => this.#resolve(ref) !== undefined);
    if (found) return found;
    throw unavailable(
      `there is no ${pullRequest ? quote(pullRequest) : "`main` or `master`"} to compare with`,
      "fetch that branch with its history (`fetch-depth: 0` on GitHub), or name a ref: `--affected=REF`",
    );
  }

  /** In a shallow clone, `origin/HEAD` may be the one branch that was cloned, against which nothing has changed. */
  #usualBases(): readonly string[] {
    const isShallow = this.#git("rev-parse", "--is-shallow-repository")?.trim() === "true";
    return isShallow ? USUAL_BASES : [...USUAL_BASES, "origin/HEAD"];
  }

  #commit(ref: string): string {
    const commit = this.#resolve(ref);
    if (commit !== undefined) return commit;
    throw unavailable(
      `git does not know ${quote(ref)}`,
      "name a branch, tag or commit; in a shallow clone, fetch it first",
    );
  }

  #resolve(ref: string): string | undefined {
    return this.#git("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`)?.trim();
  }

  #git(...args: readonly string[]): string | undefined {
    const options = { cwd: this.#project.rootDir, env: this.#env, maxBuffer: MAX_OUTPUT_BYTES };
    const { status, stdout } = spawnSync("git", args, { ...options, encoding: "utf8" });
    return status === 0 ? stdout : undefined;
  }
}

function parseOrUndefined(text: string): Lockfile | undefined {
  try {
    return parseLockfile({ path: LOCKFILE_NAME, text });
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

function unavailable(cause: string, hint: string): DiagnosticError {
  return new DiagnosticError({
    code: "git-unavailable",
    message: "the changed packages cannot be worked out",
    cause,
    hint,
  });
}
