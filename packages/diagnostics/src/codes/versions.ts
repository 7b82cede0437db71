export const VERSION_CODES = {} as const;
