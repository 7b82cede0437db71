import { expect, test } from "vitest";
import { realSandbox } from "./support.ts";

const dependencies = {
  "@tanstack/react-query": "^5.0.0",
  "@types/node": "^20.0.0",
  "@vitejs/plugin-react": "^4.3.0",
  eslint: "^9.0.0",
  "eslint-plugin-react": "^7.35.0",
  express: "^4.21.0",
  jest: "^29.7.0",
  react: "^18.3.0",
  request: "*",
  typescript: "~5.6.0",
  "typescript-eslint": "^8.0.0",
  vite: "^5.4.0",
  webpack: "^5.0.0",
};

/** npm reuses whatever version its tree already holds, so the order of its walk decides a few picks. */
const SHARE_THAT_MAY_DIFFER = 0.02;

test("the solver picks what npm picks", async () => {
  const box = realSandbox({ "package.json": { name: "trial", dependencies } });
  await box.ok("install");
  box.write({ "npm/package.json": box.read("package.json") });
  expect(await box.exec("npm", ["install", "--package-lock-only"], { cwd: "npm" })).toMatchObject({
    code: 0,
  });

  const lockfile = box.read("pkg.lock");
  const ours = new Set([...lockfile.matchAll(/^\[packages\."([^"]+)"\]$/gm)].map(([, id]) => id));
  const { "": _, ...locations } = JSON.parse(box.read("npm/package-lock.json")).packages;
  const npms = new Set(
    Object.entries(locations).map(
      ([location, { name, version }]) => `${name ?? location.split("node_modules/").at(-1)}@${version}`,
    ),
  );
  const onlyOurs = [...ours].filter((id) => !npms.has(id));
  const onlyNpms = [...npms].filter((id) => !ours.has(id));
  console.log({ ours: ours.size, npms: npms.size, onlyOurs, onlyNpms });

  for (const [name, spec] of Object.entries(dependencies)) {
    expect(lockfile).toContain(`{ spec = "${spec}", pin = "${locations[`node_modules/${name}`].version}`);
  }
  expect(onlyOurs.length + onlyNpms.length).toBeLessThan(npms.size * SHARE_THAT_MAY_DIFFER);
});
