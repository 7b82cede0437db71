import { BUILD_CODES } from "./build.ts";
import { COMPILER_CODES } from "./compiler.ts";
import { CORVID_CODES } from "./corvid.ts";
import { CYRUS_CODES } from "./cyrus.ts";
import { EFFECT_CODES } from "./effects.ts";
import { GENERAL_CODES } from "./general.ts";
import { INSTALL_CODES } from "./install.ts";
import { MANIFEST_CODES } from "./manifest.ts";
import { PYTHON_CODES, REPLAY_CODES } from "./python.ts";
import { REGISTRY_CODES } from "./registry.ts";
import { RIM_CODES } from "./rim.ts";
import { SOLVING_CODES } from "./solving.ts";
import { TYA_CODES } from "./tya.ts";
import { TYPESCRIPT_CODES } from "./typescript.ts";
import { VERSION_CODES } from "./versions.ts";

/** Every diagnostic code with its meaning, by area. A released code is never given another meaning. */
export const CODES = {
  General: GENERAL_CODES,
  Manifests: MANIFEST_CODES,
  "Choosing versions": SOLVING_CODES,
  Installing: INSTALL_CODES,
  "Effects and policy": EFFECT_CODES,
  "Imports and interfaces": COMPILER_CODES,
  Corvid: CORVID_CODES,
  Tya: TYA_CODES,
  Cyrus: CYRUS_CODES,
  Rim: RIM_CODES,
  TypeScript: TYPESCRIPT_CODES,
  "Building and running": BUILD_CODES,
  Python: PYTHON_CODES,
  Replay: REPLAY_CODES,
  "Version bumps": VERSION_CODES,
  "Publishing and the registry": REGISTRY_CODES,
} as const;

type Area = keyof typeof CODES;

export type DiagnosticCode = { [A in Area]: keyof (typeof CODES)[A] }[Area];
