import { type Diagnostic, plural, printable } from "@pkg/diagnostics";
import { type DamagedPackage, verifyStore } from "@pkg/installer/store";
import { pkgHome } from "@pkg/manifest/home";
import { defineCommand, ExitCode } from "../../command.ts";

const SHOWN_PACKAGES = 20;

export const command = defineCommand({
  usage: "",
  example: "pkg store verify",
  options: {},
  async run({ env, out }) {
    const onWait = (): void => out.status("Waiting for the installs that are using the store…");
    const report = await verifyStore(pkgHome(env), { onWait });
    const checked = `${plural(report.packages, "package")} (${plural(report.files, "file")}) in ${report.store}`;
    const isSound = report.damaged.length === 0;
    out.result(report, `Checked ${checked}: ${isSound ? "all sound" : `${report.damaged.length} damaged`}.`);
    if (isSound) return ExitCode.Ok;
    out.report([damageError(report.damaged)]);
    return ExitCode.Failed;
  },
});

function damageError(damaged: readonly DamagedPackage[]): Diagnostic {
  const lines = damaged.slice(0, SHOWN_PACKAGES).map(({ package: name, files }) => {
    const others = files.length > 1 ? ` and ${plural(files.length - 1, "other file")}` : "";
    return printable(`${name}: ${files[0] ?? "its list of files"}${others}`);
  });
  if (damaged.length > SHOWN_PACKAGES) lines.push("and more, which `--json` would have listed");
  return {
    code: "store-damaged",
    message: `the store had ${plural(damaged.length, "damaged package")}, now removed from it`,
    cause: `these were changed or missing:\n  ${lines.join("\n  ")}`,
    hint: "run `pkg install` in each project that uses them, which fetches them again",
  };
}
