import { DiagnosticError, quote } from "@pkg/diagnostics";
import { rewriteManifests } from "@pkg/installer/project";
import { loadWorkspace, type Manifest, memberName, selectPackages, type Workspace } from "@pkg/manifest";
import semver from "semver";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { rangeEdits, versionEdits } from "../../releases/version-edits.ts";
import { planVersions, versionsOf } from "../../releases/version-plan.ts";
import { projectOptions } from "../dependencies/project.ts";
import { PACK_OPTIONS } from "../sharing/packing.ts";
import { isPublishable } from "../sharing/publish-targets.ts";
import { REGISTRY_OPTION, withSession } from "../sharing/session.ts";

const STEPS = ["major", "minor", "patch", "premajor", "preminor", "prepatch", "prerelease"] as const;

export const command = defineCommand({
  usage: "[major|minor|patch|VERSION]",
  example: "pkg version --dry-run",
  options: {
    ...REGISTRY_OPTION,
    filter: { value: "SELECTOR", multiple: true, help: "Only the members that match, and their dependents" },
    preid: {
      value: "NAME",
      help: "The name in a prerelease, for premajor, preminor, prepatch and prerelease",
    },
    "dry-run": { help: "Show the new versions, and change nothing" },
    ...PACK_OPTIONS,
  },
  maxArgs: 1,
  async run(invocation) {
    const { options, args, cwd, env, out } = invocation;
    const workspace = loadWorkspace(cwd);
    const filtered = options.filter && selectPackages(workspace, options.filter, { cwd });
    const [step] = args;
    const given = new Map<Manifest, string>();
    if (step !== undefined) {
      for (const manifest of filtered ?? [currentPackage(workspace, step)]) {
        const version = givenVersion(manifest, step, options.preid);
        if (version !== manifest.version) given.set(manifest, version);
      }
    }
    const examined = step === undefined ? publishable(filtered ?? workspace.packages) : [];
    const plan = await withSession(
      invocation,
      (session) => planVersions({ invocation, session, workspace }, { workspace, examined, given }),
      workspace,
    );

    const versions = versionsOf(plan);
    const dryRun = options["dry-run"] === true;
    if (!dryRun && plan.length > 0)
      await rewriteManifests(projectOptions({ cwd, env, out }), (current) => versionEdits(current, versions));
    const packages = plan.map(({ manifest, version, reason }) => {
      return { name: memberName(workspace, manifest), from: manifest.version ?? null, to: version, reason };
    });
    const ranges = rangeEdits(workspace, versions).map(({ manifest, dependency, from, to }) => {
      return { in: memberName(workspace, manifest), name: dependency.name, from, to };
    });
    const text = [
      columns(packages.map(({ name, from, to, reason }) => [name, `${from ?? "none"} → ${to}`, reason])),
      columns(ranges.map((range) => [`in ${range.in}:`, range.name, `${range.from} → ${range.to}`])),
    ];
    out.result(
      { dryRun, packages, ranges },
      text.filter(Boolean).join("\n\n") || "No version needs to change.",
    );
    if (dryRun && plan.length > 0) out.status("This was a dry run, and nothing was changed.");
    return ExitCode.Ok;
  },
});

function currentPackage({ current }: Workspace, step: string): Manifest {
  if (current.members === undefined || current.version !== undefined) return current;
  throw usageError(
    "the root of this workspace has no version",
    `run it in a member's folder, or as ${quote(`pkg version ${step} --filter NAME`)}`,
  );
}

function givenVersion({ version = "0.0.0" }: Manifest, text: string, preid: string | undefined): string {
  const step = STEPS.find((each) => each === text);
  const given = step ? semver.inc(version, step, undefined, preid) : semver.clean(text);
  if (given !== null) return given;
  throw step
    ? usageError(
        `${quote(preid ?? version)} cannot be part of a version`,
        "use letters, digits and hyphens, as in beta",
      )
    : usageError(
        `${quote(text)} is neither a version nor a bump`,
        `give one such as 1.4.0, or one of ${STEPS.join(", ")}`,
      );
}

function publishable(members: readonly Manifest[]): Manifest[] {
  const found = members.filter(isPublishable);
  if (found.length > 0) return found;
  throw new DiagnosticError({
    code: "publish-private",
    message: "there is no published package to work a version out for",
    cause: "each chosen package is private, or has no name or no version",
    hint: "choose the bump yourself, as in `pkg version patch`",
  });
}
