// The programs of kernels.cor as they would be written in JavaScript, with no overflow or bounds checks.

function range(start, end) {
  const items = [];
  for (let i = start; i < end; i++) items.push(i);
  return items;
}

function fib(n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}

export function recursion() {
  return fib(35);
}

export function collatz() {
  let longest = 0;
  for (let start = 1; start < 100000; start++) {
    let n = start;
    let steps = 0;
    while (n !== 1) {
      if (n % 2 === 0) n = n / 2;
      else n = 3 * n + 1;
      steps += 1;
    }
    longest = Math.max(longest, steps);
  }
  return longest;
}

function mix(state, value) {
  return (state * 31 + value) % 1000003;
}

export function hashing() {
  let state = 7;
  for (let i = 0; i < 10000000; i++) state = mix(state, i);
  return state;
}

export function sieve() {
  const limit = 3000000;
  const composite = [];
  for (let i = 0; i < limit; i++) composite.push(false);
  let count = 0;
  for (let i = 2; i < limit; i++) {
    if (composite[i]) continue;
    count += 1;
    for (let multiple = i * 2; multiple < limit; multiple += i) composite[multiple] = true;
  }
  return count;
}

export function matrix() {
  const size = 250;
  const rows = range(0, size).map((i) => range(0, size).map((j) => (i + j) % 10));
  let total = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += rows[i][k] * rows[k][j];
      total += sum;
    }
  }
  return total;
}

export function sorting() {
  const items = range(0, 8000).map((i) => (i * 7919) % 10007);
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let j = i;
    while (j > 0 && items[j - 1] > item) {
      items[j] = items[j - 1];
      j -= 1;
    }
    items[j] = item;
  }
  return items[4000];
}

export function pipeline() {
  const items = range(0, 10000);
  let total = 0;
  for (let round = 0; round < 300; round++) {
    const odd = items.map((n) => n * 3 + round).filter((n) => n % 2 === 1);
    total += odd.reduce((sum, n) => sum + n, 0) % 1000;
    for (const n of odd) total += n % 7;
  }
  return total;
}
