import type { FrontEnd } from "@pkg/compiler";
import { check } from "./check/check.ts";
import type { Checked } from "./check/model.ts";
import { lower } from "./lower/program.ts";
import { isPart } from "./unit/class-files.ts";
import type { Unit } from "./unit/model.ts";
import { readUnit, requestsOf } from "./unit/read.ts";

export const tya: FrontEnd<Unit, Checked> = {
  language: "tya",
  parse: readUnit,
  isPart,
  imports: requestsOf,
  check,
  lower,
};
