// Makes Corvid source of a given length, with the mix of declarations that an application has.

function section(n) {
  return `effect billing_${n}:
    cost: $0.02
    trust: supervisor_required

public type Order${n}:
    id: String
    cents: Int
    tags: List<String>

type Status${n}:
    | Open${n}
    | Paid${n}(cents: Int)
    | Refused${n}(reason: String)

tool charge_${n}(id: String, cents: Int) -> Result<String, String> uses billing_${n}

# Adds up the orders that carry a tag.
fn total_${n}(orders: List<Order${n}>, tag: String) -> Int:
    total = 0
    for order in orders:
        if order.tags.contains(tag) and order.cents > 0:
            total += order.cents
    return total

fn describe_${n}(status: Status${n}) -> String:
    return match status:
        Open${n} -> "open"
        Paid${n}(cents) -> "paid " + cents.to_string()
        Refused${n}(reason) -> "refused: " + reason

@budget($1.00)
public agent settle_${n}(orders: List<Order${n}>, limit: Int) -> Result<String, String>:
    due = total_${n}(orders.filter(fn (order) -> order.id != ""), "due")
    if due > limit:
        return Err(describe_${n}(Refused${n}("over the limit")))
    first = orders.first().ok_or("no orders")?
    approve Charge${n}(first.id, due)
    receipt = charge_${n}(first.id, due - due / 10)?
    return Ok(receipt + ": " + describe_${n}(Paid${n}(due)))

`;
}

const SECTION_LINES = section(0).split("\n").length - 1;

export function makeSource(lines) {
  const count = Math.round(lines / SECTION_LINES);
  return { text: Array.from({ length: count }, (_, n) => section(n)).join(""), lines: count * SECTION_LINES };
}
