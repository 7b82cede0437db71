export const EFFECT_CODES = {} as const;
