import { expect, test } from "vitest";
import { conform } from "../src/index.ts";

const int = { kind: "int" };
const field = (name) => ({ name, type: int });
const variants = [
  { name: "Circle", fields: [field("radius")] },
  { name: "BoxShape", fields: [field("width"), field("height")] },
];
const shape = {
  type: { kind: "named", id: "Shape" },
  definitions: { Shape: { kind: "sum", name: "Shape", variants } },
};

test("a value that already has the form is given back itself, so that it stays shared", () => {
  const shapes = [{ tag: "Circle", radius: 1 }];
  expect(conform(shapes, { ...shape, type: { kind: "list", element: shape.type } })).toBe(shapes);
});

test("a value that has to change is copied, and the original is left alone", () => {
  const numbers = [1, 2n];
  expect(conform(numbers, { type: { kind: "list", element: int }, definitions: {} })).toEqual([1, 2]);
  expect(numbers).toEqual([1, 2n]);
});

test("a variant may come in another language's case, with one payload", () => {
  expect(conform({ tag: "circle", value: 2 }, shape)).toEqual({ tag: "Circle", radius: 2 });
  expect(conform({ tag: "box_shape", value: { width: 1, height: 2 } }, shape)).toEqual({
    tag: "BoxShape",
    width: 1,
    height: 2,
  });
});

test.each([
  [{ tag: "Oval" }, 'the value should be Shape, but is {"tag": "Oval"}'],
  [{ tag: "Circle" }, "`.radius` of the value should be Int, but is missing"],
  [Promise.resolve(), "should be Shape, but is a promise"],
])("%j is refused", (value, message) => {
  expect(() => conform(value, shape)).toThrow(message);
});
