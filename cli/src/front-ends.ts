import type { FrontEnd } from "@pkg/compiler";
import { corvid } from "@pkg/lang-corvid";

/** The languages that pkg compiles itself. */
export const FRONT_ENDS: readonly FrontEnd[] = [corvid];
