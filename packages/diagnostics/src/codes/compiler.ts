export const COMPILER_CODES = {} as const;
