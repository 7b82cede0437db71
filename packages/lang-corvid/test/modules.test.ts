import { expect, test } from "vitest";
import { compile, problems, run } from "./support/program.ts";

const shapes = `
  # A figure.
  # Any figure.
  public type Shape:
      | Dot
      | Square(side: Int)
  extend Shape:
      public fn area(shape: Shape) -> Int:
          match shape:
              Dot -> 0
              Square(side) -> side * side
      public(package) fn kin(shape: Shape) -> Int: 1
      fn secret(shape: Shape) -> Int: 2
  public type Side = Int
  public fn unit() -> Shape: Square(1)
  public(package) fn internal() -> Int: 3
  fn hidden() -> Int: 4`;

test("every form of import", async () => {
  const main = `
    import shapes
    import shapes as s
    import "./shapes" use Shape, unit as one
    import shapes use { internal, Side, }
    fn side(shape: s.Shape) -> Side:
        match shape:
            shapes.Square(n) -> n
            Shape.Dot -> 0
    public fn main():
        [side(s.Square(5)), Square(2).area(), one().kin(), internal(), shapes.Shape.Dot.area()]`;
  expect(await run({ main, shapes })).toEqual([5, 4, 1, 3, 0]);
});

test("a type keeps its identity and its methods through modules that only pass it on", async () => {
  const result = await run({
    main: `
      import everything as all
      import maker
      public fn main():
          shape: all.Figure = maker.make()
          shape.area() + all.make().area()`,
    everything: "public import maker\npublic import shapes use { Shape as Figure }",
    maker: "import shapes\npublic fn make(): shapes.Square(3)",
    shapes,
  });
  expect(result).toBe(18);
});

test.each([
  ["import shapes\nfn f(): shapes.hidden()", "2 not-exported: `shapes` has no public `hidden`"],
  ["import shapes use { hidden }\nfn f(): hidden()", "1 not-exported"],
  ["import shapes\nfn f(): shapes.unit().secret()", "2 unknown-member"],
  ["import shapes\nfn f(): shapes.unti()", "did you mean `unit`?"],
  ["import shapes\nfn f(): unit()", "did you mean `shapes.unit`?"],
  ["import shapes use { unit }\nfn f(): internal()", "add `internal` to the names imported from `shapes`"],
  ["import shapes use { unit }\nfn f(): shapes.unit()", "2 unknown-name"],
  ["import shapes as s\nfn f(): shapes.unit()", "2 unknown-name"],
  ["import shapes use { unit }\nfn unit(): 1", "2 duplicate-name"],
  ['import "@acme/shapes" as s\nfn f(): s.internal()', "is private or `public(package)`"],
  ['import "@acme/shapes" as s\nfn f(): s.unit().kin()', "2 unknown-member"],
  [
    'import "@acme/shapes" as s\nimport shapes\nfn f() -> s.Shape: shapes.unit()',
    "declared in different places",
  ],
])("%j is refused", (main, expected) => {
  expect(problems({ main, shapes, "@acme/shapes": shapes })).toEqual([expect.stringContaining(expected)]);
});

test("a re-export never widens what is public to the package only", () => {
  const { exports } = compile({ main: "public import shapes use { internal, unit }", shapes }).interface;
  expect(exports.map(({ name, visibility }) => `${name} ${visibility}`)).toEqual([
    "internal package",
    "unit public",
  ]);
});

test("the interface has the comments, and is not changed by a body or a private name", () => {
  const before = compile(shapes).interface;
  expect(before.exports.find(({ name }) => name === "Shape").doc).toBe("A figure.\nAny figure.");
  expect(compile(`${shapes.replace("Square(1)", "Dot")}\n  type Other = Int`).interface).toEqual(before);
});
