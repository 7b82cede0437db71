import type { CommandGroup } from "../../command.ts";

export const BUILD_COMMANDS: CommandGroup = {
  build: { summary: "Build what has changed, and say why", load: () => import("./build.ts") },
  graph: { summary: "Draw the packages of the workspace", load: () => import("./graph.ts") },
};
