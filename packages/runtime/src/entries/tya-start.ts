export { runEntry, testsOf } from "../tya/start.ts";
