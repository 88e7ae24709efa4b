// Uses the page of `binancekit diff` as a person would, and prints what is visible at each step.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [executablePath, file, screenshot] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true });
  const seen = { requests: [], faults: [] };
  page.on("request", (request) => seen.requests.push(request.url()));
  page.on("pageerror", (error) => seen.faults.push(error.message));
  page.on("console", (message) => seen.faults.push(message.text()));
  const texts = (selector) => page.locator(`${selector}:visible`).allInnerTexts();
  const visible = async () => ({ names: await texts("button"), lines: await texts(".line th") });

  await page.goto(pathToFileURL(file).href);
  seen.columns = await texts("thead th");
  seen.start = await visible();
  seen.overview = await texts("#overview .part th");
  const box = await page.locator("#overview").boundingBox();
  seen.overviewFits = box.y + box.height <= page.viewportSize().height;
  await page.getByRole("searchbox").fill("QUOTEorderQty");
  seen.byParameter = await visible();
  await page.getByRole("searchbox").fill("/fapi/v1/depth");
  await page.getByRole("button", { name: "get_order_book" }).click();
  seen.opened = await visible();
  await page.getByRole("switch").check();
  seen.openedDifferences = await visible();
  await page.getByRole("searchbox").fill("");
  seen.differences = await visible();
  await page.screenshot({ path: screenshot });
  console.log(JSON.stringify(seen));
} finally {
  await browser.close();
}
