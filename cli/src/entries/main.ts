import { dispatch } from "../dispatch.ts";

dispatch(process.argv.slice(2), process.cwd(), process.env).then((code) => {
  // A program that `pkg run` started may have set its own.
  if (code !== 0) process.exitCode = code;
});
