import { mockRegistry } from "../support/mock-registry.ts";
import { sandbox } from "../support/sandbox.ts";

export const toml = (name, rest = "", version = "1.0.0") =>
  `[package]\nname = "${name}"\nversion = "${version}"\n${rest}`;

/** A sandbox whose default registry holds `{ "name@version": fields }`. The last version listed is `latest`. */
export async function project(files, packages = {}) {
  const registry = await mockRegistry();
  const box = sandbox(files);
  Object.assign(box.env, { PKG_REGISTRY: registry.url, npm_config_fetch_retries: "0" });
  const publish = (more, options = {}) => {
    for (const [id, fields] of Object.entries(more)) {
      const at = id.lastIndexOf("@");
      registry.add({ name: id.slice(0, at), version: id.slice(at + 1), ...fields }, options);
    }
  };
  publish(packages);

  /** What Node loads for a route such as `a>b`, which is `b` as `a` sees it. Gives `none` for nothing. */
  const loaded = async (route, cwd = ".") => {
    const { stdout } = await box.exec(process.execPath, ["-e", FOLLOW_ROUTE, route], { cwd });
    return stdout.trim() || "none";
  };
  return { box, registry, publish, loaded };
}

const FOLLOW_ROUTE = `
  let file = process.cwd() + "/";
  for (const name of process.argv[1].split(">")) file = require("module").createRequire(file).resolve(name);
  console.log(require(file));
`;
