import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeWith, findProgram } from "../../cli/test/support/requirements.ts";
import { sharedRegistry } from "./support/shared-registry.ts";

const CHROMIUM = {
  program: findProgram(["chromium", "chromium-browser"]),
  needs: "the Debian package chromium",
};
const PASSWORD = "correct horse";
const MARKUP = `"'><img src=x onerror="document.title='ran'"><script>document.title='ran'</script>`;

const string = { kind: "string" };
const interfaceFiles = (module, docs) => ({
  "dist/interface.json": JSON.stringify({ formatVersion: 1, entries: { ".": module } }),
  "dist/docs.json": JSON.stringify({ formatVersion: 1, entries: { ".": docs } }),
});

const REFUND = {
  kind: "function",
  name: "refund",
  role: "tool",
  approval: "Refund",
  type: {
    kind: "function",
    parameters: [{ name: "order", type: { kind: "named", id: "@acme/pay/src/main#Order" } }],
    result: { kind: "result", value: { kind: "int" }, error: string },
    effects: ["net", "@acme/pay/src/main#moves_money"],
  },
};

describeWith(CHROMIUM, "the pages in Chromium", () => {
  const registry = sharedRegistry();
  const running = {};

  beforeAll(async () => {
    const { owner, admin } = registry;
    const readme = `# Pay\n\nSee [usage](#usage).\n\n## Usage\n\n| Name | ${"Wide".repeat(30)} |\n|---|--:|\n| a | 1 |\n\n    ${"long ".repeat(60)}\n`;
    const files = {
      "README.md": readme,
      ...interfaceFiles({ exports: [REFUND] }, { refund: "Gives the money *back*." }),
    };
    const manifest = {
      name: "@acme/pay",
      description: "Payments",
      dependencies: { "@acme/secret": "^1", far: "2" },
    };
    for (const version of ["1.0.0", "1.1.0", "1.2.0"])
      await owner.publish({ ...manifest, version }, { files });
    await owner.put("/-/package/@acme/pay/yanked/1.2.0", { reason: "Rounds wrongly." });
    await owner.publish({ name: "@acme/secret", version: "1.0.0" }, { access: "restricted" });
    await admin(["user", "password", "publisher"], { input: PASSWORD });
    running.browser = await chromium.launch({ executablePath: CHROMIUM.program });
  });
  afterAll(() => running.browser?.close());

  /** Fails the test if the page breaks its content security policy. */
  async function open(path, options) {
    const page = await running.browser.newPage(options);
    const violations = [];
    page.on(
      "console",
      (message) => message.text().includes("Content Security") && violations.push(message.text()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(violations).toEqual([]);
    });
    const response = await page.goto(registry.url + path);
    return { page, response };
  }

  test("search leads to a package's README, API, dependencies and versions, by keyboard alone", async () => {
    const { page } = await open("/");
    const focused = () =>
      page.evaluate(() => document.activeElement.textContent || document.activeElement.name);
    const tabTo = async (name) => {
      for (let presses = 0; presses < 10 && (await focused()) !== name; presses++)
        await page.keyboard.press("Tab");
      expect(await focused()).toBe(name);
    };
    await tabTo("q");
    await page.keyboard.type("payments\n");
    await page.waitForURL(/q=payments/);
    await tabTo("Skip to the content");
    await page.keyboard.press("Enter");
    await tabTo("@acme/pay");
    await page.keyboard.press("Enter");
    await page.waitForURL(/package/);

    const text = (selector) => page.locator(selector).innerText();
    expect(await text("h1")).toBe("@acme/pay 1.1.0");
    expect(await text(".command")).toBe(`pkg add @acme/pay --registry ${registry.url}`);
    expect(await text("#api pre")).toBe("tool refund(order: Order) -> Result<int, string>");
    expect(await page.locator("#api li").allInnerTexts()).toEqual([
      "net",
      "moves_money",
      "needs approval: Refund",
    ]);
    expect(await text("#api em")).toBe("back");
    expect(await text("#versions")).toMatch(/1\.2\.0\s+yanked.*1\.1\.0\s+latest.*1\.0\.0/s);
    expect(await text("#dependencies")).toMatch(/@acme\/secret\s+\^1\s+far\s+2/);
    expect(await page.locator("#dependencies a").count()).toBe(0);
    await page.getByRole("link", { name: "usage" }).click();
    expect(await text(":target")).toBe("Usage");
    await page.getByRole("link", { name: "1.2.0" }).click();
    expect(await text(".notice")).toContain("Rounds wrongly.");
  });

  test("a publisher's text stays text", async () => {
    const script = "javascript:document.title='ran'";
    const exported = { ...REFUND, name: MARKUP, approval: MARKUP, dimensions: { [MARKUP]: MARKUP } };
    const files = {
      "README.md": `${MARKUP}\n\n[link](${script}) ![${MARKUP}](${registry.url}/image.png)\n\n\`\`\`${MARKUP}\n${MARKUP}\n\`\`\``,
      ...interfaceFiles({ language: MARKUP, exports: [exported] }, { [MARKUP]: MARKUP }),
    };
    const text = { description: MARKUP, license: MARKUP, keywords: [MARKUP], dependencies: { a: MARKUP } };
    const links = { homepage: script, repository: { url: `https://example.com/${MARKUP}` } };
    await registry.owner.publish({ name: "markup", version: "1.0.0", ...text, ...links }, { files });
    await registry.owner.put("/markup", { versions: { "1.0.0": { deprecated: MARKUP } } });

    const typed = encodeURIComponent(MARKUP);
    for (const path of ["/markup", `/?q=${typed}`, `/-/web/package/${typed}`]) {
      const { page, response } = await open(path);
      expect(response.headers()["content-security-policy"]).toMatch(/^default-src 'none'; style-src 'self';/);
      expect(await page.locator("img, script, [onerror], [href^=javascript]").count()).toBe(0);
      expect(await page.locator("main").innerText()).toContain(MARKUP);
    }
  });

  test("a private package shows after signing in, and not after signing out", async () => {
    const { page, response } = await open("/-/web/package/@acme/secret");
    expect(response.status()).toBe(404);
    await page.getByRole("link", { name: "Sign in" }).click();
    for (const password of ["wrong password", PASSWORD]) {
      await page.getByLabel("User name").fill("publisher");
      await page.getByLabel("Password").fill(password);
      await page.getByRole("button", { name: "Sign in" }).click();
      if (password !== PASSWORD) expect(await page.getByRole("alert").innerText()).toContain("is wrong");
    }
    await page.waitForURL(/package\/@acme\/secret/);
    expect(await page.locator("h1").innerText()).toBe("@acme/secret 1.0.0");
    const [cookie] = await page.context().cookies();
    expect(cookie).toMatchObject({ httpOnly: true, sameSite: "Lax" });
    const session = { cookie: `${cookie.name}=${cookie.value}` };
    expect((await registry.stranger.get("/-/whoami", session)).status).toBe(401);

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByRole("link", { name: "Sign in" }).waitFor();
    expect((await registry.stranger.get("/-/web/package/@acme/secret", session)).status).toBe(404);
  });

  test("signing in neither comes from nor leads to another site", async () => {
    const form = { user: "publisher", password: PASSWORD, next: "//example.com" };
    const { stranger } = registry;
    expect((await stranger.post("/-/web/login", form, { "sec-fetch-site": "cross-site" })).status).toBe(403);
    expect((await stranger.post("/-/web/login", form)).headers.get("location")).toBe("/");
  });

  test("on a phone nothing overflows, and dark mode is dark", async () => {
    for (const path of ["/", "/-/web/package/@acme/pay", "/-/web/login"]) {
      const { page } = await open(path, { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
      const { width, background } = await page.evaluate(() => ({
        width: document.documentElement.scrollWidth,
        background: getComputedStyle(document.body).backgroundColor,
      }));
      expect(width).toBe(320);
      expect(Math.max(...background.match(/\d+/g).map(Number))).toBeLessThan(50);
    }
  });
});
