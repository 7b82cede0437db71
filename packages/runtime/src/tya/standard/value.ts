import { classModule } from "../classes.ts";

const isNil = (value: unknown): boolean => value == null;

export const members = { ...classModule("Value", { "nil?": isNil }), "nil?": isNil };
