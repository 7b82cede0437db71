// Ways to make hostile text out of sound text, for any format.
import fc from "fast-check";

const PIECE = /\n[ \t]*|[ \t]+|\w+|"[^"\n]*"|->|=>|::|[-+*/<>=!]=|[^\s\w]/gu;

/** What no sample holds: odd characters, the edges of numbers, and names that mean something to JavaScript. */
const AWKWARD = [
  ...[
    "\0",
    "\r",
    "\r\n",
    "\t",
    "\u00a0",
    "\u2028",
    "\ufeff",
    "\ud800",
    "é",
    "😀",
    "\\",
    '"',
    "'",
    '"""',
    "`",
  ],
  ...'0 -1 0x 1e999 9007199254740993 9223372036854775808 4294967296 0.0 "" "\\u{110000}" "{" "%"'.split(" "),
  ..."__proto__ constructor toString prototype arguments eval await undefined this default then".split(" "),
];

export const piecesOf = (text) => text.match(PIECE) ?? [];

const kindOf = (piece) => /^(?:([a-z_])|([A-Z])|(\d)|(")|(\s))?/.exec(piece).findLastIndex(Boolean);
const anyIndex = fc.noBias(fc.nat(1_000_000));

/** The samples' own tokens and any other characters, in any order. */
export function randomText(samples) {
  const token = fc.constantFrom(...new Set(samples.flatMap(piecesOf)), ...AWKWARD);
  const tokens = fc.array(token, { maxLength: 40, size: "max" });
  const joined = fc.tuple(tokens, fc.constantFrom("", " ")).map(([pieces, gap]) => pieces.join(gap));
  return fc.oneof({ arbitrary: joined, weight: 4 }, fc.string({ unit: "binary" }));
}

/** Each takes a sample's pieces, a place in them, a random number, and the pieces of another sample. */
const EDITS = {
  remove: (pieces, at, random) => pieces.toSpliced(at, 1 + (random % 4)),
  cutShort: (pieces, at) => pieces.slice(0, at + 1),
  awkward: (pieces, at, random) => pieces.with(at, AWKWARD[random % AWKWARD.length]),
  graft(pieces, at, random, other) {
    const from = random % other.length;
    return pieces.toSpliced(at, random % 3, ...other.slice(from, from + 1 + (random % 7)));
  },
  // The rest mostly keep the syntax sound, and so reach the checker and the lowering.
  swapAlike(pieces, at, random, other) {
    const alike = [...pieces, ...other].filter((piece) => kindOf(piece) === kindOf(pieces[at]));
    return pieces.with(at, alike[random % alike.length]);
  },
  renameAll(pieces, at, random) {
    const names = [...AWKWARD, ...pieces].filter((piece) => /^\w+$/.test(piece));
    const name = pieces.slice(at).find((piece) => /^\w+$/.test(piece));
    return pieces.map((piece) => (piece === name ? names[random % names.length] : piece));
  },
  copyLine(pieces, at, random) {
    const lines = pieces.join("").split(/(?=\n)/);
    return piecesOf(lines.toSpliced(at % lines.length, random % 2, lines[random % lines.length]).join(""));
  },
};

/** A sample with up to three edits. */
export function damagedText(samples) {
  const sample = fc.noBias(fc.constantFrom(...samples.map(piecesOf)));
  const edit = fc.tuple(fc.noBias(fc.constantFrom(...Object.values(EDITS))), anyIndex, anyIndex);
  return fc
    .tuple(sample, sample, fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([first, other, edits]) => {
      const apply = (pieces, [change, at, random]) =>
        pieces.length === 0 ? pieces : change(pieces, at % pieces.length, random, other);
      return edits.reduce(apply, first).join("");
    });
}

/**
 * A sample cut in five, as `before opening inner closing after`. `grow` repeats the second and fourth parts,
 * which makes a list longer or a construct deeper, whatever the grammar.
 */
export function growth(samples) {
  const lengths = fc.noBias(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(6), fc.nat(3)));
  const inTokens = fc.tuple(fc.constantFrom(...samples.map(piecesOf)), anyIndex, lengths);
  const lines = samples.map((text) => text.split(/(?<=\n)/));
  const inLines = fc.tuple(fc.constantFrom(...lines), anyIndex, lengths);
  return fc.noBias(fc.tuple(fc.oneof(inTokens, inLines), anyIndex)).map(([[pieces, at, sizes], random]) => {
    const rest = [...pieces];
    const [before, opening, inner, closing] = [at % pieces.length, ...sizes].map((size) =>
      rest.splice(0, size).join(""),
    );
    const names = opening.match(/\b[A-Za-z]\w*/g) ?? [];
    return {
      before,
      opening,
      inner,
      closing,
      after: rest.join(""),
      renamed: names[random % (names.length + 1)],
    };
  });
}

/** One name may be numbered in each copy, so that a declaration can be repeated. */
export function grow({ before, opening, inner, closing, after, renamed }, count) {
  const around = renamed ? opening.split(new RegExp(`(?<=\\b${renamed}\\b)`)) : [opening];
  const copies = Array.from({ length: count }, (_, index) => {
    const numbered = around.map((part) => (index > 0 && part.endsWith(renamed) ? part + index : part));
    return numbered.join("");
  });
  return before + copies.join("") + inner + closing.repeat(count) + after;
}
