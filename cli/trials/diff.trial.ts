import { expect, test } from "vitest";
import { realSandbox } from "./support.ts";

/** Each ends with how many exports are reported as broken. docs/typescript-changes.md says which truly are. */
const RELEASES = [
  ["zod", "3.23.7", "3.23.8", 0],
  ["zod", "3.22.5", "3.23.0", 16],
  ["axios", "1.7.8", "1.7.9", 79],
  ["axios", "1.6.8", "1.7.0", 4],
  ["commander", "12.0.0", "12.1.0", 2],
  ["commander", "11.1.0", "12.0.0", 2],
  ["rxjs", "7.8.0", "7.8.1", 1],
  ["date-fns", "3.5.0", "3.6.0", 0],
  ["dayjs", "1.11.12", "1.11.13", 0],
  ["chalk", "4.1.2", "5.0.0", 79],
  ["immer", "10.0.4", "10.1.0", 1],
  ["yaml", "2.5.1", "2.6.0", 6],
  ["type-fest", "4.25.0", "4.26.0", 0],
  ["hono", "4.5.11", "4.6.0", 1],
  ["@types/lodash", "4.17.6", "4.17.7", 0],
  ["@types/react", "18.3.11", "18.3.12", 0],
  ["typescript", "5.5.4", "5.6.2", 10],
  ["fastify", "4.27.0", "4.28.0", 0],
  ["uuid", "10.0.0", "11.0.0", 0],
  ["lru-cache", "10.4.3", "11.0.0", 0],
  ["kysely", "0.27.3", "0.27.4", 11],
  ["pino", "9.4.0", "9.5.0", 0],
  ["valibot", "0.41.0", "0.42.0", 1],
  ["undici", "6.19.8", "6.20.0", 6],
  ["@tanstack/query-core", "5.59.17", "5.59.20", 0],
  ["preact", "10.23.2", "10.24.0", 1],
  ["mobx", "6.12.5", "6.13.0", 0],
  ["ajv", "8.16.0", "8.17.1", 0],
  ["postcss", "8.4.48", "8.4.49", 0],
  ["execa", "9.3.1", "9.4.0", 0],
  ["graphql", "16.8.2", "16.9.0", 2],
  ["redux", "4.2.1", "5.0.0", 25],
];

test.each(RELEASES)("%s %s to %s", async (name, before, after, broken) => {
  const { stdout } = await realSandbox({}).pkg(`diff ${name}@${before} ${name}@${after} --json`);
  const { changes, unjudged } = JSON.parse(stdout);
  const breaking = changes.filter(({ impact }) => impact === "breaking");
  const counts = `${breaking.length} breaking, ${changes.length - breaking.length} compatible, ${unjudged.length} not judged`;
  const lines = breaking.map((change) => `  ${change.entry} ${change.name ?? ""}: ${change.reason}`);
  console.log([`${name} ${before} to ${after}: ${counts}`, ...lines].join("\n"));

  expect(unjudged.filter(({ reason }) => /the comparison (failed|was stopped)/.test(reason))).toEqual([]);
  expect(breaking).toHaveLength(broken);
});
