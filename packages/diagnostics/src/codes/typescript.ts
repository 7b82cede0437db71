export const TYPESCRIPT_CODES = {} as const;
