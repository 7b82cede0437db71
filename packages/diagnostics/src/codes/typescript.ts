export const TYPESCRIPT_CODES = {
  "typescript-syntax": "A TypeScript or JavaScript file does not parse.",
  "typescript-type": "The TypeScript compiler found an error; the message ends with its number.",
  "typescript-declaration": "The type of an export cannot be written into a .d.ts file.",
  "typescript-config": "A tsconfig.json is malformed, or sets an option that TypeScript refuses.",
  "typescript-not-comparable":
    "A version of a package cannot be compared, because its package.json cannot be read.",
  "typescript-too-deep": "A TypeScript or JavaScript file is nested past the limit.",
  "typescript-unavailable": "The native TypeScript compiler did not start, or stopped.",
} as const;
