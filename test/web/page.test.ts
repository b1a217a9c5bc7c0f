import { afterAll, expect } from "bun:test";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { runScenario, until } from "../support/cli.ts";
import { geoAt } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";
import { chromiumPath, launchChromium, serve } from "./browser.ts";
import { AREAS, MARKUP, watchedScenario } from "./scenario.ts";

const test = testWith({ Chromium: chromiumPath });
const DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Gives `body` a page, and checks that it logged no error and asked for nothing outside `allowed`. */
async function onPage(allowed, body) {
  browser ??= await launchChromium();
  const context = await browser.newContext({ viewport: { width: 800, height: 420 } });
  context.setDefaultTimeout(0);
  const problems = [];
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("weberror", (error) => problems.push(String(error.error())));
  context.on("dialog", (dialog) => problems.push(`dialog ${dialog.message()}`));
  context.on("request", (request) => {
    if (![...allowed, "data:", "blob:"].some((start) => request.url().startsWith(start))) problems.push(request.url());
  });
  try {
    await body(await context.newPage());
    expect(problems).toEqual([]);
  } finally {
    await context.close();
  }
}

const secondsOn = async (page) => Number.parseFloat(await page.textContent("#time"));
const shows = (page, selector, text) => until(async () => (await page.textContent(selector)).includes(text));

/** The colour in the middle of the map. */
async function middleColor(page) {
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  const png = await page.screenshot({ clip: { x: x + width / 2, y: y + height / 2, width: 1, height: 1 } });
  return page.evaluate(
    async (bytes) => {
      const canvas = new OffscreenCanvas(1, 1).getContext("2d");
      canvas.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      return canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
    },
    [...png],
  );
}

test("the live page pauses, steps, selects a vehicle, speeds up and opens the report", async () => {
  const { url, child, done } = await serve(["run", watchedScenario({ seconds: 90 }), "--view", "--out", "out"]);
  await fetch(`${url}api/control?action=speed&speed=0.1`, { method: "POST" });
  try {
    await onPage([url], async (page) => {
      await page.goto(url);
      await shows(page, "#state", "live");
      await page.click("#play");
      await shows(page, "#state", "paused");
      await until(() => page.url().includes("#"));
      for (let step = 0; step < 3; step++) await page.click("#step");
      const serverSeconds = async () => (await (await fetch(`${url}api/status`)).json()).timeline.at(-1).seconds;
      await until(async () => (await secondsOn(page)) >= 3 && (await secondsOn(page)) === (await serverSeconds()));
      const seconds = await secondsOn(page);
      await page.click("#step");
      await until(async () => (await secondsOn(page)) === seconds + 1);

      // Finding it by name brings it to the middle, where a click finds it again.
      await page.fill("#name", "veh_0");
      await page.press("#name", "Enter");
      await shows(page, "#unit-name", "veh_0");
      await until(async () => (await middleColor(page)) === "0,114,178");
      await page.click("#map", { position: { x: 400, y: 80 } });
      await page.waitForSelector("#unit", { state: "hidden" });
      await page.click("#map");
      await shows(page, "#log", `${MARKUP} at ${seconds + 1}`);
      expect(await page.textContent("#facts")).toContain("AppsEarSpeed20.0 m/s (72 km/h)Heading90°");
      expect(await page.locator("img").count()).toBe(0);

      await page.selectOption("#speed", "max");
      await page.click("#play");
      await shows(page, "#state", "completed");
      const [report] = await Promise.all([page.waitForEvent("popup"), page.click("#report")]);
      await shows(report, "body", "Run completed");
    });
    expect((await done).exitCode).toBe(0);
  } finally {
    child.kill();
  }
});

test("a replay seeks, zooms, pans and shows tiles, and the report opens as a file", async () => {
  const { out } = await runScenario(watchedScenario(AREAS), ["--record", "replay"]);
  const asked = [];
  const tileServer = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { "Content-Type": "image/png", "Access-Control-Allow-Origin": "*" });
    response.end(Buffer.from(DOT, "base64"));
  });
  await new Promise((resolve) => tileServer.listen(0, "127.0.0.1", resolve));
  const tiles = `http://127.0.0.1:${tileServer.address().port}/`;
  const { url, child } = await serve(["view", out, "--tiles", `${tiles}{z}/{x}/{y}.png`]);
  const reportUrl = pathToFileURL(`${out}/report.html`).href;
  try {
    await onPage([url, tiles, reportUrl], async (page) => {
      await page.goto(`${url}#t=5&x=0&y=0&zoom=0&unit=veh_0`);
      await shows(page, "#log", "at 5");
      for (const seconds of [61, 21]) {
        await page.fill("#slider", String(seconds));
        await until(async () => (await page.textContent("#log")).endsWith(`at ${seconds}`));
        expect(await secondsOn(page)).toBe(seconds);
        const longitude = Number(/, ([\d.]+)°$/.exec(await page.textContent("#facts"))[1]);
        expect(longitude).toBeCloseTo(geoAt(20 * (seconds - 1)).longitude, 4);
      }
      // At 52.35° north and 15° east, by the formula of the tile scheme.
      await until(() => asked.includes("/17/70997/43087.png"));

      const view = (key) => Number(new URLSearchParams(new URL(page.url()).hash.slice(1)).get(key));
      await page.mouse.move(300, 200);
      await page.mouse.down();
      await page.mouse.move(200, 200, { steps: 4 });
      await page.mouse.up();
      await until(() => view("x") > 50);
      await page.mouse.wheel(0, -200);
      await until(() => view("zoom") > 0);
      await page.click("#play");
      await until(async () => (await secondsOn(page)) > 22);

      await page.goto(reportUrl);
      expect(await page.textContent("body")).toContain(MARKUP);
      expect(await page.locator("img").count()).toBe(0);
      expect(await page.locator("svg[role=img]").count()).toBeGreaterThanOrEqual(8);
    });
  } finally {
    child.kill();
    tileServer.close();
  }
});
