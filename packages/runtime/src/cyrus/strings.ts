// C's string.h and ctype.h. Every write is checked against the array that it goes into.
import type { Int } from "../values.ts";
import { byteCell, bytesOf, type Text, textOf, writeBytes } from "./pointers.ts";

export function strlen(text: Text): number {
  return bytesOf(text).length;
}

export function strncmp(left: Text, right: Text, limit?: Int): number {
  const [first, second] = [`${bytesOf(left, limit)}\0`, `${bytesOf(right, limit)}\0`];
  let index = 0;
  while (index < first.length - 1 && first[index] === second[index]) index++;
  return first.charCodeAt(index) - second.charCodeAt(index);
}

export function strcpy(target: Text, source: Text): Text {
  writeBytes(target, `${bytesOf(source)}\0`);
  return target;
}

export function strncpy(target: Text, source: Text, size: Int): Text {
  if (size > 0) byteCell(target, Number(size) - 1);
  writeBytes(target, bytesOf(source, size).padEnd(Number(size), "\0"));
  return target;
}

export function strncat(target: Text, source: Text, limit?: Int): Text {
  writeBytes(target, `${bytesOf(source, limit)}\0`, strlen(target));
  return target;
}

export function strndup(text: Text, limit?: Int): Text {
  return textOf(bytesOf(text, limit));
}

function placeIn(text: Text, index: number): Text {
  return index < 0 ? null : byteCell(text, index);
}

export function strchr(text: Text, byte: number): Text {
  return placeIn(text, `${bytesOf(text)}\0`.indexOf(String.fromCharCode(byte & 0xff)));
}

export function strrchr(text: Text, byte: number): Text {
  return placeIn(text, `${bytesOf(text)}\0`.lastIndexOf(String.fromCharCode(byte & 0xff)));
}

export function strstr(text: Text, wanted: Text): Text {
  return placeIn(text, bytesOf(text).indexOf(bytesOf(wanted)));
}

function span(text: Text, set: Text, isInside: boolean): number {
  const [bytes, members] = [bytesOf(text), bytesOf(set)];
  let length = 0;
  while (length < bytes.length && members.includes(bytes.charAt(length)) === isInside) length++;
  return length;
}

export function strspn(text: Text, accepted: Text): number {
  return span(text, accepted, true);
}

export function strcspn(text: Text, rejected: Text): number {
  return span(text, rejected, false);
}

export function strpbrk(text: Text, wanted: Text): Text {
  const index = strcspn(text, wanted);
  return index < strlen(text) ? byteCell(text, index) : null;
}

export { strncat as strcat, strncmp as strcmp, strndup as strdup };

function characterClass(pattern: RegExp): (byte: number) => number {
  return (byte) => Number(byte >= 0 && byte < 0x80 && pattern.test(String.fromCharCode(byte)));
}

export const isalnum = characterClass(/[a-z\d]/i);
export const isalpha = characterClass(/[a-z]/i);
export const isblank = characterClass(/[ \t]/);
export const iscntrl = characterClass(/[^ -~]/);
export const isdigit = characterClass(/\d/);
export const isgraph = characterClass(/[!-~]/);
export const islower = characterClass(/[a-z]/);
export const isprint = characterClass(/[ -~]/);
export const ispunct = characterClass(/[!-/:-@[-`{-~]/);
export const isspace = characterClass(/\s/);
export const isupper = characterClass(/[A-Z]/);
export const isxdigit = characterClass(/[a-f\d]/i);

const CASE_DISTANCE = 32;

export function tolower(byte: number): number {
  return byte + isupper(byte) * CASE_DISTANCE;
}

export function toupper(byte: number): number {
  return byte - islower(byte) * CASE_DISTANCE;
}
