import { products, quote, refund_small } from "@acme/pricing";
import { json, type Reply, type Request, Server } from "@stdlib/http";
import { nanoid } from "nanoid";

function wholeNumber(text: string | undefined): number {
  return /^\d{1,6}$/.test(text ?? "") ? Number(text) : 0;
}

function quoteFor({ params }: Request): Reply {
  const result = quote(params.sku ?? "", wholeNumber(params.count));
  return result.ok ? json({ id: nanoid(10), ...result.value }) : json({ error: result.error }, 400);
}

async function refund({ params }: Request): Promise<Reply> {
  const result = await refund_small(params.order ?? "", wholeNumber(params.cents));
  return result.ok ? json({ receipt: result.value }) : json({ error: result.error }, 403);
}

await Server()
  .get("/products", () => json(products()))
  .get("/quote/:sku/:count", quoteFor)
  .post("/refund/:order/:cents", refund)
  .run(Number(process.argv[2] ?? 8080));
