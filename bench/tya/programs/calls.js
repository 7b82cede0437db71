const COINS = [1, 2, 5, 10, 20, 50, 100];

function ways(amount, kinds) {
  if (amount === 0) return 1;
  if (amount < 0 || kinds === 0) return 0;
  return ways(amount, kinds - 1) + ways(amount - COINS[kinds - 1], kinds);
}

function paths(across, down) {
  if (across === 0 || down === 0) return 1;
  return paths(across - 1, down) + paths(across, down - 1);
}

console.log(`${ways(165, COINS.length)}\n${paths(12, 12) % 100000}`);
