import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { globSync } from "tinyglobby";
import { REPO_ROOT } from "../support/sandbox.ts";

const UNITS = { KIB: 2 ** 10, MIB: 2 ** 20, GIB: 2 ** 30, SECOND: 1000, MINUTE: 60_000 };

const SOURCES = globSync(["{cli,registry,packages/*,packages/stdlib/*}/src/**/*.ts"], { cwd: REPO_ROOT }).map(
  (file) => ({
    owner: file.replace(/^packages\/|\/src\/.*/g, ""),
    file,
    text: fs.readFileSync(path.join(REPO_ROOT, file), "utf8"),
  }),
);

/** The value of the one constant written `PACKAGE NAME`, or `PACKAGE/FILE NAME` where a package has several. */
export function constant(place, unit) {
  const [where, name] = place.split(" ");
  return { place, ...figure(where, new RegExp(`\\bconst ${name}\\b[^=]*= ([^;]+);`), unit) };
}

/** A figure that has no name, as the group of a pattern. `unit` is its size in bytes or milliseconds. */
export function figure(where, pattern, unit = 1) {
  const read = () => {
    const files = SOURCES.filter(
      ({ owner, file }) => where === owner || where === `${owner}/${path.basename(file, ".ts")}`,
    );
    const found = files.flatMap(({ text }) => pattern.exec(text)?.[1] ?? []);
    if (found.length !== 1) throw new Error(`${pattern} is in ${where} ${found.length} times`);
    return vm.runInNewContext(found[0], { ...UNITS }) * unit;
  };
  return { read };
}

/** As `PACKAGE NAME`: each constant that a message quotes, that bounds a file, or that a limits.ts defines. */
export function enforcedConstants() {
  const quoted = /(?:\$\{|readTextFile\(.*, |limitSize\(.*, )((?:MAX|MIN)_\w+)/g;
  const defines = (name) => (source) => new RegExp(`const ${name}\\b`).test(source.text);
  const found = SOURCES.flatMap((source) => {
    const listed = source.file.endsWith("/limits.ts") ? source.text.matchAll(/const (MAX_\w+)/g) : [];
    return [...source.text.matchAll(quoted), ...listed].map(([, name]) => {
      const near = [
        source,
        ...SOURCES.filter(({ file }) => file.endsWith("/compiler/src/language/limits.ts")),
      ];
      const home =
        near.find(defines(name)) ?? SOURCES.filter(({ owner }) => owner === source.owner).find(defines(name));
      return home && `${home.owner} ${name}`;
    });
  });
  return [...new Set(found.filter(Boolean))];
}
