import type { FrontEnd } from "@pkg/compiler";
import { corvid } from "@pkg/lang-corvid";
import { cyrus } from "@pkg/lang-cyrus";
import { rim } from "@pkg/lang-rim";
import { tya } from "@pkg/lang-tya";

/** The languages that pkg compiles itself. */
export const FRONT_ENDS: readonly FrontEnd[] = [corvid, cyrus, tya, rim];
