import { plural } from "@pkg/diagnostics";
import { pruneStore } from "@pkg/installer/store";
import { pkgHome } from "@pkg/manifest/home";
import { formatSize } from "@pkg/packer/size";
import { defineCommand, ExitCode } from "../../command.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg store prune",
  options: {},
  async run({ env, out }) {
    const onWait = (): void => out.status("Waiting for the installs that are using the store…");
    const report = await pruneStore(pkgHome(env), { onWait });
    const files = `${plural(report.removedFiles, "file")}, ${formatSize(report.removedBytes)}`;
    const kept = `${plural(report.keptPackages, "package")} for ${plural(report.projects, "project")}`;
    out.result(report, `Removed ${plural(report.removedPackages, "package")} (${files}); kept ${kept}.`);
    return ExitCode.Ok;
  },
});
