export const SOLVING_CODES = {} as const;
