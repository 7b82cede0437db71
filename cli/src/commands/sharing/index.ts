import type { CommandGroup } from "../../command.ts";

export const SHARING_COMMANDS: CommandGroup = {
  pack: { summary: "Build a package and write its tarball", load: () => import("./pack.ts") },
  publish: { summary: "Build a package and send it to a registry", load: () => import("./publish.ts") },
  login: { summary: "Get and save a token for a registry", load: () => import("./login.ts") },
  logout: { summary: "Revoke and forget that token", load: () => import("./logout.ts") },
  whoami: { summary: "Show who you are logged in as", load: () => import("./whoami.ts") },
  search: { summary: "Search a registry for packages", load: () => import("./search.ts") },
  info: { summary: "Show a package in a registry", load: () => import("./info.ts") },
  yank: { summary: "Keep a version from being newly chosen", load: () => import("./yank.ts") },
  deprecate: { summary: "Warn those who install some versions", load: () => import("./deprecate.ts") },
};
