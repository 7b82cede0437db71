import assert from "node:assert/strict";
import { test } from "node:test";
import { formatCents, percentOf } from "./index.js";

test("a share is rounded to the nearest cent", () => {
  assert.equal(percentOf(1399, 10), 140);
});

test("thousands are grouped", () => {
  assert.equal(formatCents(123456), "$1,234.56");
});
