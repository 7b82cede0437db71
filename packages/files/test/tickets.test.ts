import fs from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { takeTicket } from "../src/tickets.ts";

/** Starts to take a ticket, and resolves once it is known to be waiting. */
function blocked(dir, access) {
  return new Promise((resolve, reject) => {
    const ticket = takeTicket(dir, access, { onWait: () => resolve({ ticket }) });
    ticket.then(() => reject(new Error("it did not wait")));
  });
}

test("shared tickets admit each other, and keep an exclusive one waiting", async () => {
  const dir = sandbox().path("lock");
  const readers = [await takeTicket(dir, "shared"), await takeTicket(dir, "shared")];
  const writer = await blocked(dir, "exclusive");
  for (const reader of readers) reader.release();
  const held = await writer.ticket;
  const late = await blocked(dir, "shared");
  held.release();
  (await late.ticket).release();
  expect(fs.readdirSync(dir)).toEqual([]);
});

test("a holder on another machine is waited for until its heartbeat stops", async () => {
  const box = sandbox({ "lock/exclusive.elsewhere.1.abc": "" });
  const waiting = await blocked(box.path("lock"), "exclusive");
  fs.utimesSync(box.path("lock/exclusive.elsewhere.1.abc"), 1, 1);
  (await waiting.ticket).release();
  expect(fs.readdirSync(box.path("lock"))).toEqual([]);
});
