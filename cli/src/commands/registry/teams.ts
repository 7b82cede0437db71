import { type Database, listTeams } from "@pkg/registry/admin";
import { columns } from "../../columns.ts";
import type { Output } from "../../output.ts";
import { DATABASE_OPTIONS } from "./location.ts";

export const TEAM_OPTIONS = {
  ...DATABASE_OPTIONS,
  scope: { value: "@SCOPE", multiple: true, help: "A scope; may be repeated" },
  user: { value: "NAME", multiple: true, help: "A member; may be repeated" },
} as const;

export async function printTeams(db: Database, out: Output, only?: string): Promise<void> {
  const teams = (await listTeams(db)).filter(({ name }) => only === undefined || name === only);
  const rows = teams.map(({ name, scopes, members }) => [
    name,
    scopes.join(", "),
    members
      .map((member) => (member.role === "reader" ? `${member.name} (read-only)` : member.name))
      .join(", "),
  ]);
  out.result({ teams }, columns([["TEAM", "SCOPES", "MEMBERS"], ...rows]));
}
