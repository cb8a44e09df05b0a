// The planner's page in a real Chromium, opened as a file with the network off.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { AxeBuilder } from "@axe-core/playwright";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

const installed = (name) => execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();

export function launchChromium() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? installed("chromium") });
}

/** Playwright needs a Firefox of its own making, and Puppeteer drives Debian's. */
export function launchFirefox(downloads) {
  return puppeteer.launch({
    browser: "firefox",
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
    executablePath: process.env.FIREFOX ?? installed("firefox-esr"),
  });
}

export async function openPlanner(browser, { file = "dist/planner.html", hash = "", viewport } = {}) {
  const context = await browser.newContext({ offline: true, viewport });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const address = pathToFileURL(file).href;
  /** Requests, and all that the browser complains of. */
  const incidents = [];
  context.on("request", (request) => {
    if (!request.url().startsWith("blob:") && request.url() !== address) incidents.push(request.url());
  });
  page.on("console", (message) => incidents.push(message.text()));
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(address + hash);

  const step = (number) => page.locator(`section:has(> #step-${number})`);
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  /** Does something that makes the page read, and waits for that to end. */
  const reading = async (action) => {
    const isOver = page.evaluate(
      () =>
        new Promise((resolve) => {
          const note = document.querySelector("[aria-live]");
          const observer = new MutationObserver(() => note.textContent === "" && resolve());
          observer.observe(note, { childList: true, characterData: true, subtree: true });
        }),
    );
    await page.evaluate(() => {});
    await action();
    await isOver;
  };
  /** A path, or a name with its text. */
  const bringOnly = (name, text) =>
    reading(() =>
      page.setInputFiles(
        "input[type=file]",
        text === undefined ? name : { name, mimeType: "text/csv", buffer: Buffer.from(text) },
      ),
    );
  /** Says that every station has a regular operator, as the command line takes it. */
  const confirmOperators = async () => {
    for (const one of await button(/ a regular operator$/).all()) await one.click();
  };
  const bring = async (name, text) => {
    await bringOnly(name, text);
    await confirmOperators();
  };
  const answered = async () => {
    await page
      .getByRole("status")
      .getByText(/^Plan \d.*: /)
      .waitFor();
    return page.getByRole("status").innerText();
  };
  const solve = async () => {
    await button("Solve").click();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return answered();
  };
  return { page, incidents, step, button, reading, bring, bringOnly, confirmOperators, answered, solve };
}

export function makespanIn(answer) {
  return Number(/All is done after (\d+(?:\.\d+)?)/.exec(answer)[1]);
}

export async function violationsOn(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ rules: { "target-size": { enabled: true } } })
    .analyze();
  return violations.map(({ id, nodes }) => [id, nodes[0].html]);
}

export async function downloaded({ page, button }, name, user) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
  await download.saveAs(user.at(download.suggestedFilename()));
  return user.at(download.suggestedFilename());
}
