// Opens a page in Firefox, and calls a function in it. Reads { program, address, call } from standard input,
// and prints the function's value, with all errors and requests.

import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";

const { program, address, call } = JSON.parse(readFileSync(0, "utf8"));
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: program,
  defaultViewport: null, // Firefox ESR lacks a command that setting one needs
  args: ["--width=1366", "--height=768"],
  timeout: 120_000,
  protocolTimeout: 600_000,
  extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0, "ui.prefersReducedMotion": 1 },
});
try {
  const [page, errors, requests] = [await browser.newPage(), [], []];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(address, { timeout: 120_000 });
  const value = await page.evaluate(call);
  console.log(JSON.stringify({ value, errors, requests }));
} finally {
  await browser.close();
}
