export const CORVID_CODES = {} as const;
