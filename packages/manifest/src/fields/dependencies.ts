import { quote } from "@pkg/diagnostics";
import type { Dependency, DependencyKind } from "../model.ts";
import { isTable } from "../syntax/document.ts";
import type { Field } from "./field.ts";
import { hasPackageKey } from "./identity.ts";

export const DEPENDENCY_KINDS: readonly DependencyKind[] = ["prod", "dev", "peer", "optional"];

export const DEPENDENCY_TABLES = {
  toml: {
    prod: "dependencies",
    dev: "dev-dependencies",
    peer: "peer-dependencies",
    optional: "optional-dependencies",
  },
  json: {
    prod: "dependencies",
    dev: "devDependencies",
    peer: "peerDependencies",
    optional: "optionalDependencies",
  },
} as const;

const SOURCE_KEYS = ["workspace", "catalog", "path", "git"];
const GIT_REF_KEYS = ["rev", "tag", "branch"];
const DETAIL_KEYS = ["version", "package", "optional", ...SOURCE_KEYS, ...GIT_REF_KEYS];

/** Which declaration counts when a name has several. Peers stand apart. */
const STRENGTH = { dev: 0, prod: 1, optional: 2 } as const;

export function readDependencies(root: Field): Dependency[] {
  const tables = DEPENDENCY_TABLES[root.syntax === "toml" ? "toml" : "json"];
  const installed = new Map<string, Dependency & { readonly kind: keyof typeof STRENGTH }>();
  const peers: Dependency[] = [];
  for (const kind of DEPENDENCY_KINDS) {
    for (const field of root.get(tables[kind]).children()) {
      const spec = hasPackageKey(field) ? readSpec(field, kind) : undefined;
      if (spec === undefined) continue;
      const { key: name, at } = field;
      if (kind === "peer") {
        peers.push({ name, kind, spec, optionalPeer: isOptionalPeer(root, field), at });
        continue;
      }
      const rival = installed.get(field.key);
      const winner =
        rival && STRENGTH[rival.kind] > STRENGTH[kind]
          ? rival
          : { name, kind, spec, optionalPeer: false, at };
      installed.set(field.key, winner);
      if (rival === undefined || rival.spec === spec) continue;
      field.warn({
        code: "manifest-ignored",
        message: `${quote(field.key)} is in both ${tables[rival.kind]} and ${tables[kind]}`,
        cause: `only ${winner.spec}, from ${tables[winner.kind]}, is used`,
        hint: "remove one of them",
      });
    }
  }
  return [...installed.values(), ...peers];
}

function isOptionalPeer(root: Field, peer: Field): boolean {
  const details = root.syntax === "toml" ? peer : root.get("peerDependenciesMeta").get(peer.key);
  return details.get("optional").boolean() ?? false;
}

/** Gives npm's spelling of a spec, which in TOML may be a table. */
export function readSpec(field: Field, kind: DependencyKind = "prod"): string | undefined {
  if (field.syntax === "toml" && isTable(field.value)) return readDetailedSpec(field, kind);
  if (!field.present) return field.wrongValue("has no version", 'write a range, such as "^1.0.0" or "*"');
  const spec = field.string();
  return spec === undefined ? undefined : spec.trim() || "*";
}

function readDetailedSpec(field: Field, kind: DependencyKind): string | undefined {
  const keys = field.children().map(({ key }) => key);
  const [source, secondSource] = keys.filter((key) => SOURCE_KEYS.includes(key));
  if (source === undefined && !keys.includes("version")) {
    const dotted = keys[0] !== undefined && !DETAIL_KEYS.includes(keys[0]);
    const quoting = dotted ? `; a name with a dot needs quotes, as in "${field.key}.${keys[0]}"` : "";
    return field.wrongValue("has no version", `give it version, ${SOURCE_KEYS.join(", ")}${quoting}`);
  }
  if (secondSource) return field.wrongValue(`has both ${source} and ${secondSource}`, "keep one of them");
  const common = kind === "peer" ? ["optional"] : [];
  const explain = (key: string): string | undefined =>
    key === "optional" ? "move this dependency to [optional-dependencies]" : undefined;
  const allow = (...known: string[]): Field => field.withKeys([...known, ...common], explain);
  switch (source) {
    case "workspace":
      return readWorkspaceSpec(allow("workspace", "version"));
    case "catalog": {
      const catalog = allow("catalog").get("catalog");
      return `catalog:${catalog.value === true ? "" : catalog.string()}`;
    }
    case "path":
      return `file:${allow("path").get("path").string()?.replaceAll("\\", "/")}`;
    case "git":
      return readGitSpec(allow("git", ...GIT_REF_KEYS));
    default: {
      const range = allow("version", "package").get("version").string()?.trim() || "*";
      const realName = field.get("package").string();
      return realName === undefined ? range : `npm:${realName}@${range}`;
    }
  }
}

function readWorkspaceSpec(field: Field): string | undefined {
  const flag = field.get("workspace");
  if (flag.boolean() === false) return flag.wrongValue("can only be true", "remove it, and give a version");
  return `workspace:${field.get("version").string()?.trim() || "*"}`;
}

function readGitSpec(field: Field): string | undefined {
  const url = field.get("git").string() ?? "";
  const [ref, secondRef] = GIT_REF_KEYS.flatMap((key) => field.get(key).string() ?? []);
  if (secondRef) return field.wrongValue("has more than one of rev, tag and branch", "keep one of them");
  const prefix = /^(https?|ssh|file):/.test(url) ? "git+" : "";
  return `${prefix}${url}${ref === undefined ? "" : `#${ref}`}`;
}
