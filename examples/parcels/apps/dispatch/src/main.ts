import { quote_sheet } from "@parcels/quotes";
import { readFile } from "@stdlib/io";

const euros = (cents: number): string => `€${(cents / 100).toFixed(2)}`;

const sheet = readFile(process.argv[2] ?? "orders.txt");
if (!sheet.ok) {
  console.error(sheet.error.message);
  process.exit(1);
}

let total = 0;
for (const quote of quote_sheet(sheet.value)) {
  if (quote.ok) {
    const { code, recipient, cents } = quote.value;
    console.log(`${code}  ${recipient.padEnd(18)}${euros(cents).padStart(7)}`);
    total += cents;
  } else {
    console.log(`not sent: ${quote.error}`);
  }
}
console.log(`total ${euros(total)}`);
