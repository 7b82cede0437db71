const SYLLABLES = ["ka", "mi", "to", "ru", "sen", "do", "ya"];

function sentence(seed) {
  let state = seed;
  const parts = [];
  while (parts.length < 12) {
    state = (state * 75 + 74) % 65537;
    parts.push(SYLLABLES[state % 7] + SYLLABLES[(state >> 4) % 7] + SYLLABLES[(state >> 8) % 7]);
  }
  return parts.join(" ");
}

function tally(table, key) {
  if (table.has(key)) table.set(key, table.get(key) + 1);
  else table.set(key, 1);
  return table.get(key);
}

const counts = new Map();
const initials = new Map();
for (let turn = 0; turn < 15000; turn++) {
  for (const word of sentence(turn).replaceAll("sen", "n").split(" ")) {
    tally(counts, word);
    tally(initials, `${word[0]}${word.length}`);
  }
}

let top = "";
let most = 0;
for (const [name, count] of counts) {
  if (count > most) [top, most] = [name, count];
}
console.log(`${counts.size} words, ${initials.size} shapes\n${top} ${most}\n${initials.get("k6")}`);
