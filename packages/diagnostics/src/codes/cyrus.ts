export const CYRUS_CODES = {
  "cyrus-syntax": "Cyrus source does not follow the grammar.",
  "cyrus-unsupported":
    "The source needs raw memory, native code or another part of Cyrus that pkg leaves out.",
  "cyrus-limit": "Cyrus source is past a stated limit of size or nesting.",
  "module-name": "A Cyrus file is not named in snake_case.",
  "import-conflict": "A module is imported both whole and by its symbols.",
  immutable: "A constant, or what a `const` pointer points to, is assigned to.",
  "private-member": "A field or a method without `pub` is used outside its type.",
  panic: "While running: the program called `@panic`, `abort` or the like.",
  "null-pointer": "While running: a null pointer was followed or called.",
  "invalid-format": "While running: a `printf` format does not match its arguments.",
} as const;
