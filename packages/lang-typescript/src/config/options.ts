import type { RawCompilerOptions } from "typescript/async";

// The values of the compiler's enumerations. Importing them would load its whole client.
export const MODULE = { commonJs: 1, node16: 100, nodeNext: 199, preserve: 200 } as const;
const RESOLUTION = { node16: 3, nodeNext: 99, bundler: 100 } as const;
const TARGET = { es2015: 2, es2024: 11, esNext: 99 } as const;
const JSX = { preserve: 1, classic: 2, reactNative: 3, automatic: 4, automaticDev: 5 } as const;
const EVERY_FILE_IS_A_MODULE = 3;
const LINE_FEED = 2;

export const DEFAULT_OPTIONS: RawCompilerOptions = {
  strict: true,
  target: TARGET.es2024,
  lib: ["lib.es2023.d.ts"],
  noUncheckedSideEffectImports: false,
};

/** Where and how the output is written is pkg's to say, and pkg resolves imports itself. */
const OVERRIDDEN = new Set(
  `composite incremental tsBuildInfoFile noEmit noEmitOnError emitDeclarationOnly emitBOM outDir outFile
  declarationDir declarationMap inlineSourceMap inlineSources mapRoot sourceRoot rootDir importHelpers
  noEmitHelpers rewriteRelativeImportExtensions paths pathsBasePath baseUrl noResolve preserveSymlinks
  traceResolution plugins`.split(/\s+/),
);

/** Options of earlier compilers that TypeScript 7 refuses or does not know, and that projects still have. */
export const RETIRED = new Set(
  `esModuleInterop allowSyntheticDefaultImports alwaysStrict downlevelIteration importsNotUsedAsValues
  preserveValueImports suppressImplicitAnyIndexErrors suppressExcessPropertyErrors noImplicitUseStrict
  keyofStringsOnly noStrictGenericChecks charset out ignoreDeprecations`.split(/\s+/),
);

export function followsNodeRules(options: RawCompilerOptions): boolean {
  const { module = MODULE.preserve } = options;
  return module >= MODULE.node16 && module <= MODULE.nodeNext;
}

/** The user's options for checking, with pkg's for output. */
export function effectiveOptions(user: RawCompilerOptions, isEsmPackage: boolean): RawCompilerOptions {
  const kept = Object.entries(user).filter(([name]) => !OVERRIDDEN.has(name) && !RETIRED.has(name));
  const { target = TARGET.esNext, jsx = JSX.preserve } = user;
  // Node's rules would make CommonJS of every file in a package that is not marked as ES modules.
  const keepsModule = isEsmPackage && followsNodeRules(user);
  const nodeResolution = user.module === MODULE.nodeNext ? RESOLUTION.nodeNext : RESOLUTION.node16;
  const leavesJsx = jsx === JSX.preserve || jsx === JSX.reactNative;
  return {
    ...Object.fromEntries(kept),
    module: keepsModule ? user.module : MODULE.preserve,
    moduleResolution: keepsModule ? nodeResolution : RESOLUTION.bundler,
    customConditions: keepsModule ? user.customConditions : ["node", ...(user.customConditions ?? [])],
    moduleDetection: EVERY_FILE_IS_A_MODULE,
    // Node 20 runs neither decorators nor `using`, which later targets leave as they are.
    target: Math.max(TARGET.es2015, Math.min(target, TARGET.es2024)),
    lib: user.lib ?? (target > TARGET.es2024 && !user.noLib ? ["lib.esnext.full.d.ts"] : undefined),
    // The development transform writes the file's absolute path into the output.
    jsx: leavesJsx || jsx === JSX.automaticDev ? (user.jsxFactory ? JSX.classic : JSX.automatic) : jsx,
    allowJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    declaration: true,
    sourceMap: true,
    newLine: LINE_FEED,
    // Output is asked for file by file, and never written.
    noEmit: true,
  };
}
