import type { FrontEnd } from "@pkg/compiler";

/** The languages that pkg compiles itself. */
export const FRONT_ENDS: readonly FrontEnd[] = [];
