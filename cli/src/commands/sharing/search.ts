import { listOf, objectOf, stringOf } from "@pkg/data";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { wholeNumber } from "../registry/values.ts";
import { jsonOf, refusalIn } from "./answers.ts";
import { REGISTRY_OPTION, withSession } from "./session.ts";

const DESCRIPTION_WIDTH = 80;

export const command = defineCommand({
  usage: "WORD...",
  example: "pkg search money",
  options: { ...REGISTRY_OPTION, limit: { value: "N", help: "How many packages to show (default 20)" } },
  minArgs: 1,
  maxArgs: Number.POSITIVE_INFINITY,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { args, options, out } = invocation;
      const text = args.join(" ");
      const size = wholeNumber("limit", options.limit ?? "20", 250);
      const registry = session.registryFor(args.find((word) => word.startsWith("@")));
      const url = new URL(`./-/v1/search?${new URLSearchParams({ text, size: String(size) })}`, registry.url);
      const response = await session.client.request({ url, headers: { accept: "application/json" } });
      if (response.status !== 200) throw refusalIn(response, "search");

      const packages = listOf(jsonOf(response).objects).map((object) => {
        const { name, version, description, date } = objectOf(objectOf(object).package);
        return { name: stringOf(name), version: stringOf(version), description: stringOf(description), date };
      });
      if (packages.length === 0) out.status(`no package in ${registry.url} matches`);
      const rows = packages.map(({ name = "", version = "", description = "" }) => [
        name,
        version,
        shorten(description),
      ]);
      out.result({ packages }, columns(rows));
      return ExitCode.Ok;
    }),
});

function shorten(text: string): string {
  return text.length > DESCRIPTION_WIDTH ? `${text.slice(0, DESCRIPTION_WIDTH - 1)}…` : text;
}
