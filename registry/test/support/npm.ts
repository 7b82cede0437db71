import path from "node:path";

const NO_SIGSTORE = path.join(import.meta.dirname, "no-sigstore.cjs");

/** Runs the real npm in a new project, with a cache of its own, against one registry. */
export function npmProject(box, cwd, { url, token }) {
  const npmrc = `${url.replace("http:", "")}/:_authToken=${token}\n`;
  box.write({ [`${cwd}/package.json`]: {}, [`${cwd}/.npmrc`]: npmrc });
  const env = {
    npm_config_registry: `${url}/`,
    npm_config_cache: box.path(`${cwd}/cache`),
    NODE_OPTIONS: `--require ${JSON.stringify(NO_SIGSTORE)}`,
  };
  return (line) => box.exec("npm", line.split(" "), { cwd, env });
}
