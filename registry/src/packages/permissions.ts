import { quote } from "@pkg/diagnostics";
import { notFound, refusal } from "../refusal.ts";
import type { Guarded, PackageRecord } from "./record.ts";

export function canRead(record: Guarded & Pick<PackageRecord, "row">, user: string | undefined): boolean {
  return record.row.access === "public" || record.members.some(({ name }) => name === user);
}

export function publishersOf({ members }: Guarded): { name: string; email: string }[] {
  return members.filter(({ role }) => role === "publisher").map(({ name, email }) => ({ name, email }));
}

export function checkPublisher(name: string, guards: Guarded, user: string): void {
  if (publishersOf(guards).some((publisher) => publisher.name === user)) return;
  if (guards.team) {
    throw refusal(
      "not-permitted",
      `${quote(user)} is not a publisher in the team that owns the scope of ${quote(name)}`,
      `the registry's operator can run ${quote(`pkg registry team add ${guards.team.name} --user ${user}`)}`,
    );
  }
  throw refusal(
    "not-permitted",
    `${quote(user)} is not an owner of ${quote(name)}`,
    `choose another name, or ask an owner to run ${quote(`npm owner add ${user} ${name}`)}`,
  );
}

/** A private package is answered exactly as one that does not exist. */
export function noSuchPackage(name: string): Error {
  return notFound(`there is no package ${quote(name)}`, "check the name, and log in if it is private");
}

export function noSuchVersion(name: string, version: string): Error {
  return notFound(`${quote(name)} has no version ${quote(version)}`);
}
