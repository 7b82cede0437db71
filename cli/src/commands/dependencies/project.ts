import type { ProjectOptions } from "@pkg/installer/project";
import type { Invocation } from "../../command.ts";
import { installerHost } from "../../installer-host.ts";
import { type INSTALL_OPTIONS, stampKey } from "./options.ts";

export type ProjectInvocation = Pick<Invocation, "cwd" | "env" | "out"> & {
  readonly options?: Partial<Invocation<typeof INSTALL_OPTIONS>["options"]>;
};

export function projectOptions({ cwd, env, out, options }: ProjectInvocation): ProjectOptions {
  return {
    cwd,
    env,
    host: installerHost(out),
    stampKey: stampKey({ "ignore-scripts": options?.["ignore-scripts"] }),
    ignoreScripts: options?.["ignore-scripts"],
    filter: options?.filter,
    registry: options?.registry,
    offline: options?.offline,
    onWait: () => out.status("Waiting for another install in this project to finish"),
  };
}
