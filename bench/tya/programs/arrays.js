function countPrimes(limit) {
  const composite = [];
  while (composite.length <= limit) composite.push(false);
  let found = 0;
  for (let candidate = 2; candidate <= limit; candidate++) {
    if (composite[candidate]) continue;
    found++;
    for (let multiple = candidate * candidate; multiple <= limit; multiple += candidate) {
      composite[multiple] = true;
    }
  }
  return found;
}

function sift(heap, start, size) {
  const moving = heap[start];
  let hole = start;
  while (hole * 2 + 1 < size) {
    let child = hole * 2 + 1;
    if (child + 1 < size && heap[child + 1] > heap[child]) child++;
    if (heap[child] <= moving) break;
    heap[hole] = heap[child];
    hole = child;
  }
  heap[hole] = moving;
}

function heapSort(items) {
  for (let root = (items.length >> 1) - 1; root >= 0; root--) sift(items, root, items.length);
  for (let last = items.length - 1; last > 0; last--) {
    const largest = items[0];
    items[0] = items[last];
    items[last] = largest;
    sift(items, 0, last);
  }
  return items;
}

const numbers = [];
let state = 1;
while (numbers.length < 120000) {
  state = (state * 48271) % 2147483647;
  numbers.push(state % 999983);
}

let checksum = 0;
for (const number of heapSort(numbers)) checksum = (checksum * 31 + number) % 999983;
console.log(`${countPrimes(1200000)}\n${checksum}`);
