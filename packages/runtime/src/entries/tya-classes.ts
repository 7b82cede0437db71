export { defineClass } from "../tya/classes.ts";
