export const REGISTRY_CODES = {} as const;
