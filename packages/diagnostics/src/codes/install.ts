export const INSTALL_CODES = {} as const;
