import { createRequire } from "node:module";

// Loading a workspace is synchronous, and few workspaces need these large libraries. The bundler does
// not follow this `require`: each name is a file beside this one, and also an entry of the bundled command.
function load(name: string): unknown {
  return createRequire(import.meta.url)(name);
}

export function loadYaml(): typeof import("yaml") {
  return load("./yaml-library.cjs") as typeof import("yaml");
}

export function loadGlob(): typeof import("tinyglobby") {
  return load("./glob-library.cjs") as typeof import("tinyglobby");
}
