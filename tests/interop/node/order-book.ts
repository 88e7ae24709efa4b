// Reads an order book through the types that openapi-typescript made from the export.
import createClient from "openapi-fetch";
import type { paths } from "./spot.js";

declare const process: { argv: string[] };

const client = createClient<paths>({ baseUrl: process.argv[2] });
const { data, error } = await client.GET("/api/v3/depth", {
  params: { query: { symbol: "BTCUSDT", limit: 5 } },
});
if (error) throw new Error(`${error.code}: ${error.msg}`);
const price: string = data.bids[0][0];
const lastUpdateId: number = data.lastUpdateId;
console.log(JSON.stringify({ price, lastUpdateId, levels: data.bids.length }));

export function neverCalled(book: NonNullable<typeof data>) {
  // @ts-expect-error: the symbol is required
  client.GET("/api/v3/depth", { params: { query: { limit: 5 } } });
  // @ts-expect-error: a decimal is a string
  const quantity: number = book.bids[0][1];
  const order = { symbol: "BTCUSDT", type: "MARKET", timestamp: 1, signature: "" } as const;
  client.POST("/api/v3/order", { params: { query: { ...order, side: "BUY" } } });
  // @ts-expect-error: no such side
  client.POST("/api/v3/order", { params: { query: { ...order, side: "UP" } } });
}
