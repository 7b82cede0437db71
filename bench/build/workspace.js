// A workspace of TypeScript packages in a binary tree, so that every package depends on the first.
import fs from "node:fs";
import path from "node:path";

const MODULES = 10;
const FUNCTIONS = 12;

export const EDITED_FILE = "packages/lib0/src/index.ts";

function arithmetic(module) {
  const one = (
    index,
  ) => `export function weigh${module}n${index}(items: readonly number[], cap: number): number {
  let weight = ${index};
  for (const item of items) if (item <= cap) weight += item * ${module + 2};
  return weight;
}
`;
  return Array.from({ length: FUNCTIONS }, (_, index) => one(index)).join("\n");
}

/** `level` is only ever seen in the body of a function. */
export function indexSource(parent, level = 0) {
  const parts = Array.from({ length: MODULES - 1 }, (_, module) => `export * from "./part${module}.js";`);
  return `${parent ? `import { level as parentLevel } from "${parent}";\n` : ""}${parts.join("\n")}

export function level(): number {
  return ${parent ? "parentLevel() + 1" : level};
}
`;
}

const COMPILER_OPTIONS = {
  composite: true,
  strict: true,
  skipLibCheck: true,
  module: "nodenext",
  lib: ["es2022"],
  types: [],
  rootDir: "src",
  outDir: "dist",
  tsBuildInfoFile: "dist/.tsbuildinfo",
};

const LAYOUTS = {
  pkg: {
    root: () => ({ "pkg.toml": '[workspace]\nmembers = ["packages/*"]\n' }),
    member: ({ name, parent }) => ({
      "pkg.toml": [
        `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "src/index.ts"\n`,
        parent ? `\n[dependencies]\n"${parent.name}" = { workspace = true }\n` : "",
      ].join(""),
    }),
  },
  pnpm: {
    root: (members, pnpmVersion) => ({
      "package.json": { name: "bench", private: true, packageManager: `pnpm@${pnpmVersion}` },
      "pnpm-workspace.yaml": 'packages: ["packages/*"]\n',
      "turbo.json": { tasks: { build: { dependsOn: ["^build"], outputs: ["dist/**"] } } },
      "tsconfig.json": {
        files: [],
        references: members.map(({ folder }) => ({ path: `packages/${folder}` })),
      },
    }),
    member: ({ name, parent }) => ({
      "package.json": {
        name,
        version: "1.0.0",
        type: "module",
        exports: "./dist/index.js",
        scripts: { build: "tsc" },
        dependencies: parent && { [parent.name]: "workspace:*" },
      },
      "tsconfig.json": {
        compilerOptions: COMPILER_OPTIONS,
        include: ["src"],
        references: parent && [{ path: `../${parent.folder}` }],
      },
    }),
  },
};

function writeAll(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

export function writeWorkspace(dir, { count, layout, pnpmVersion }) {
  const members = [];
  for (let index = 0; index < count; index++) {
    const parent = index > 0 ? members[Math.floor((index - 1) / 2)] : undefined;
    members.push({ name: `@bench/lib${index}`, folder: `lib${index}`, parent });
  }
  writeAll(dir, {
    ".gitignore": "node_modules\ndist\n.turbo\n",
    ...LAYOUTS[layout].root(members, pnpmVersion),
  });
  for (const member of members) {
    const files = { ...LAYOUTS[layout].member(member), "src/index.ts": indexSource(member.parent?.name) };
    for (let module = 0; module < MODULES - 1; module++) files[`src/part${module}.ts`] = arithmetic(module);
    writeAll(path.join(dir, "packages", member.folder), files);
  }
}
