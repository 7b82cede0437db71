// Where a package keeps its Python, and what its manifest says under [ffi.python].
import fs from "node:fs";
import path from "node:path";
import { Fault } from "./result.ts";

/** `_pkg/python.json`, which the compiler writes. Its paths start from its own folder. */
interface SettingsFile {
  readonly formatVersion: number;
  readonly name: string;
  /** Absent in a dist/, whose bytes do not depend on where it is. */
  readonly root?: string;
  readonly modules: string;
  readonly settings: Settings;
}

export interface Settings {
  readonly interpreter?: string;
  readonly allowFsRead?: readonly string[];
  readonly allowFsWrite?: readonly string[];
  readonly denyNetwork?: boolean;
  readonly maxWallTimeSeconds?: number;
  readonly maxMemoryMb?: number;
  readonly bestEffort?: boolean;
  readonly env?: readonly string[];
  readonly needsApproval?: boolean;
}

export interface Home {
  readonly name: string;
  /** Absolute. Python starts in `root`, and relative paths of the settings start there. */
  readonly root: string;
  readonly modulesDir: string;
  readonly settings: Settings;
}

const FORMAT_VERSION = 1;
const SETTINGS_FILE = "python.json";
const MANIFESTS = ["pkg.toml", "corvid.toml", "package.json"];
const HAS_SETTINGS = /^\s*\[?\s*ffi\b|"ffi"\s*:\s*\{/m;

/** Takes the `_pkg` folder of compiled code. */
export function readHome(supportDir: string): Home {
  const file = path.join(supportDir, SETTINGS_FILE);
  const { formatVersion, name, root, modules, settings }: SettingsFile = JSON.parse(
    fs.readFileSync(file, "utf8"),
  );
  if (formatVersion > FORMAT_VERSION) {
    const message = `${name} has sandbox settings from a later release of pkg, which a dependency cannot enforce`;
    throw Object.assign(new Error(message), { pkgCode: "format-too-new", hint: "upgrade the dependency" });
  }
  const output = path.dirname(supportDir);
  return {
    name,
    // A dist/ that was copied away under another name is all that there is of its package.
    root: root ?? (path.basename(output) === "dist" ? path.dirname(output) : output),
    modulesDir: path.resolve(supportDir, modules),
    settings,
  };
}

/** The package that was started, whose sandbox holds for its dependencies too. */
export function programHome(caller: Home | undefined): Home {
  const script = Reflect.get(process, Symbol.for("pkg.launcher")) ?? process.argv[1];
  const start = script && fs.existsSync(script) ? path.dirname(fs.realpathSync(script)) : process.cwd();
  for (let dir = start; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    if (fs.existsSync(path.join(dir, "_pkg", SETTINGS_FILE))) return readHome(path.join(dir, "_pkg"));
    if (dir === caller?.root) return caller;
    const manifests = MANIFESTS.map((name) => path.join(dir, name)).filter((file) => fs.existsSync(file));
    // The package.json of compiled code is not the user's manifest, which is further up.
    if (manifests.length === 0 || fs.existsSync(path.join(dir, "_pkg"))) continue;
    const unread = manifests.find((file) => HAS_SETTINGS.test(fs.readFileSync(file, "utf8")));
    if (unread === undefined) return plainHome(dir);
    throw new Fault(
      "unbuilt",
      `${unread} has Python settings, which hold only in code that pkg has compiled`,
    );
  }
  return plainHome(process.cwd());
}

/** What a package that was installed may not decide: which program runs, and which variables it sees. */
export function withLocalChoices(program: Home, caller: Home): Home {
  if (isInstalled(caller)) return program;
  const { interpreter, env = [] } = caller.settings;
  const own = interpreter?.includes("/") ? path.resolve(caller.root, interpreter) : interpreter;
  const { settings } = program;
  return {
    ...program,
    settings: {
      ...settings,
      interpreter: settings.interpreter ?? own,
      env: [...(settings.env ?? []), ...env],
    },
  };
}

export function isInstalled({ root }: Home): boolean {
  return root.split(path.sep).includes("node_modules");
}

function plainHome(root: string): Home {
  return { name: path.basename(root), root, modulesDir: path.join(root, "python"), settings: {} };
}
