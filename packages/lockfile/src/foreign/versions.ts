// Of these two formats only the set of versions is read: each range then gets the highest of them that fits.
import { isVersion, splitName } from "../identity.ts";
import { Pins } from "../pins.ts";

/** The first spec of an entry's heading, then the version below it, in Yarn's old and new formats alike. */
const YARN_ENTRY = /^"?([^\s"#,][^",\r\n]*)(?:[",].*)?:\r?\n {2}version:? "?([^"\s]+)/gm;
const BUN_ENTRY = /^\s*"[^"\n]+": \["([^"\n]+)"/gm;

export function readYarnVersions(text: string): Pins {
  const pins = new Pins();
  for (const [, heading = "", version = ""] of text.matchAll(YARN_ENTRY)) {
    const { name, rest = "" } = splitName(heading);
    const aliased = /^npm:(@?[^@]+)@/.exec(rest)?.[1];
    if (isVersion(version)) pins.addPackage(`${aliased ?? name}@${version}`, undefined);
  }
  return pins;
}

export function readBunVersions(text: string): Pins {
  const pins = new Pins();
  for (const [, id = ""] of text.matchAll(BUN_ENTRY)) {
    if (isVersion(splitName(id).rest ?? "")) pins.addPackage(id, undefined);
  }
  return pins;
}
