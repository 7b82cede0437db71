import { needArray, needNumber, refuse } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { has } from "../dict.ts";
import { raise } from "../errors.ts";
import type { Callable } from "../kinds.ts";
import { equal } from "../operators.ts";

interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: number[][];
}

function generate(rows: number, cols: number, element: (row: number, col: number) => number): Matrix {
  const makeRow = (row: number): number[] => Array.from({ length: cols }, (_, col) => element(row, col));
  return { rows, cols, data: Array.from({ length: rows }, (_, row) => makeRow(row)) };
}

function create(value: unknown): Matrix {
  const rows = needArray("matrix.new", value).map((row) => needArray("matrix.new", row));
  const cols = rows[0]?.length ?? raise("matrix.new: empty matrix");
  if (rows.some((row) => row.length !== cols)) raise("matrix.new: inconsistent row lengths");
  for (const element of rows.flat()) needNumber("matrix.new", element);
  return { rows: rows.length, cols, data: value as number[][] };
}

function at(matrix: Matrix, row: unknown, col: unknown): number {
  const element = matrix.data[needNumber("matrix.at", row)]?.[needNumber("matrix.at", col)];
  return element ?? raise("matrix.at: index out of range");
}

function put(matrix: Matrix, row: unknown, col: unknown, value: number): null {
  const elements = matrix.data[needNumber("matrix.put", row)];
  const position = needNumber("matrix.put", col);
  if (elements?.[position] === undefined) raise("matrix.put: index out of range");
  elements[position] = value;
  return null;
}

function sum(name: string, a: Matrix, b: Matrix, sign: number): Matrix {
  if (a.rows !== b.rows || a.cols !== b.cols) raise(`matrix.${name}: dimension mismatch`);
  return generate(a.rows, a.cols, (row, col) => at(a, row, col) + sign * at(b, row, col));
}

function multiply(a: Matrix, b: Matrix): Matrix {
  if (a.cols !== b.rows) raise("matrix.mul: inner dimensions disagree");
  return generate(a.rows, b.cols, (row, col) =>
    b.data.reduce((total, _, step) => total + at(a, row, step) * at(b, step, col), 0),
  );
}

/** Bareiss's elimination, whose divisions are exact for whole numbers. */
function determinant(matrix: Matrix, divisor = 1): number {
  if (matrix.rows !== matrix.cols) raise("matrix.det: not square");
  if (matrix.rows === 1) return at(matrix, 0, 0);
  const top = matrix.data.findIndex((row) => row[0] !== 0);
  if (top === -1) return 0;
  const pivot = at(matrix, top, 0);
  const reduced = generate(matrix.rows - 1, matrix.cols - 1, (index, col) => {
    const row = index < top ? index : index + 1;
    return (pivot * at(matrix, row, col + 1) - at(matrix, row, 0) * at(matrix, top, col + 1)) / divisor;
  });
  return (top % 2 === 0 ? 1 : -1) * determinant(reduced, pivot);
}

const ON_MATRICES = {
  at,
  put,
  add: (a: Matrix, b: Matrix): Matrix => sum("add", a, b, 1),
  sub: (a: Matrix, b: Matrix): Matrix => sum("sub", a, b, -1),
  scale: (a: Matrix, factor: number): Matrix =>
    generate(a.rows, a.cols, (row, col) => at(a, row, col) * factor),
  mul: multiply,
  transpose: (a: Matrix): Matrix => generate(a.cols, a.rows, (row, col) => at(a, col, row)),
  det: (a: Matrix): number => determinant(a),
  "equal?": (a: Matrix, b: Matrix): boolean => equal(a.data, b.data),
};

const TAKES_TWO = ["add", "sub", "mul", "equal?"];

function checked(name: string, action: Callable): Callable {
  return (...args) => {
    for (const matrix of TAKES_TWO.includes(name) ? [args[0], args[1]] : [args[0]]) {
      if (!has(matrix, "data")) refuse(`matrix.${name}`, "a matrix", matrix);
    }
    return action(...args);
  };
}

export const members = classModule("Matrix", {
  new: create,
  zero: (rows: number, cols: number): Matrix => generate(rows, cols, () => 0),
  identity: (size: number): Matrix => generate(size, size, (row, col) => Number(row === col)),
  ...Object.fromEntries(
    Object.entries(ON_MATRICES).map(([name, action]) => [name, checked(name, action as Callable)]),
  ),
});
