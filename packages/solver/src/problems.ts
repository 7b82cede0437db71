import { type Diagnostic, didYouMean, quote } from "@pkg/diagnostics";
import { STDLIB_NAMES } from "@pkg/manifest";
import { type Problem, problem } from "./graph.ts";
import type { PackageMetadata } from "./host.ts";
import { pickVersion, publishedVersions, taggedVersion } from "./pick.ts";
import { parseVersion, satisfies } from "./ranges.ts";
import type { RegistrySpec } from "./spec.ts";

const VERSIONS_SHOWN = 8;

export function invalidName(name: string): Problem {
  return problem({
    code: "invalid-spec",
    message: `${quote(name)} is not a package name`,
    hint: "a name looks like `left-pad` or `@scope/name`",
  });
}

export function invalidSpec(name: string, spec: string): Problem {
  return problem({
    code: "invalid-spec",
    message: `${quote(spec.slice(0, 200))} is not a valid version or source for ${quote(name)}`,
    hint: "write a version such as 1.2.3, a range such as ^1.2.0, a tag, a git or tarball URL, or `file:PATH`",
  });
}

export function localSpecInPublished(name: string, spec: string): Problem {
  return problem({
    code: "invalid-package",
    message: `a published package asks for ${quote(name)} as ${quote(spec)}`,
    cause: "that names a folder on its publisher's machine",
    hint: `choose another version of the package, or give ${quote(name)} a version under overrides`,
  });
}

export function packageNotFound(name: string, registry: string | undefined): Problem {
  return problem({
    code: "package-not-found",
    message: `the registry has no package named ${quote(name)}`,
    cause: registry && `it was looked up in ${registry}`,
    hint: name.startsWith("@stdlib/")
      ? `pkg's standard library is ${[...STDLIB_NAMES].join(", ")}`
      : "check the spelling; for a private package, check its scope's registry and that you are logged in; " +
        "a pkg registry has npm's packages only if it is served with `--upstream URL`",
  });
}

export function noMatchingVersion(metadata: PackageMetadata, spec: RegistrySpec, before?: Date): Problem {
  const wanted = spec.kind === "range" ? spec.range : `the tag ${quote(spec.tag)}`;
  return problem({
    code: "no-matching-version",
    message: `no version of ${quote(spec.name)} matches ${wanted}`,
    ...explainNoMatch(metadata, spec, before),
  });
}

function explainNoMatch(
  metadata: PackageMetadata,
  spec: RegistrySpec,
  before: Date | undefined,
): Pick<Diagnostic, "cause" | "hint"> {
  const tooFresh = before && pickVersion(metadata, spec);
  if (tooFresh) {
    return {
      cause: `${tooFresh} was published at ${metadata.time?.[tooFresh]}, which minimum-release-age rules out`,
      hint: "wait, ask for an earlier version, or lower `minimum-release-age` under [install]",
    };
  }
  const latest = taggedVersion(metadata, "latest") ?? publishedVersions(metadata)[0];
  const hint = latest && `ask for a version that exists, such as ${quote(`${spec.name}@${latest}`)}`;
  if (spec.kind === "tag") {
    const tags = Object.keys(metadata["dist-tags"] ?? {}).sort();
    const cause = tags.length === 0 ? "it has no tags" : `its tags are ${tags.slice(0, 20).join(", ")}`;
    return { cause, hint: didYouMean(spec.tag, tags) ?? hint };
  }
  const yanked = Object.keys(metadata.yanked ?? {}).filter((version) => satisfies(version, spec.range));
  const withdrawn = yanked.length > 0 ? `${yanked.join(", ")} would match, but was yanked; ` : "";
  return { cause: withdrawn + describeVersions(metadata), hint: hint ?? "depend on another package" };
}

function describeVersions(metadata: PackageMetadata): string {
  const all = publishedVersions(metadata);
  if (all.length === 0) return "it has no published versions";
  const stable = all.filter((version) => parseVersion(version)?.prerelease.length === 0);
  const shown = (all.length > VERSIONS_SHOWN && stable.length > 0 ? stable : all).slice(0, VERSIONS_SHOWN);
  const others = all.length - shown.length;
  return `the registry has ${shown.join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}
