import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { writeLink } from "@knotml/playground";
import { chromium, type BrowserContextOptions, type Page } from "playwright-core";
import { build, preview } from "vite";
import { expect, onTestFinished } from "vitest";

export function findBrowser(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.KNOT_BROWSER || onPath.find((path) => existsSync(path));
}

const quietFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Builds the site, serves it from a subfolder as a static host might, and starts a browser. */
export async function startSite(executablePath: string) {
  const outDir = mkdtempSync(join(tmpdir(), "knot-playground-"));
  const root = join(import.meta.dirname, "..");
  const config = { root, logLevel: "error", build: { outDir } } as const;
  await build(config);
  const server = await preview({
    ...config,
    base: "/knot/",
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath, args: quietFlags });
  const address = server.resolvedUrls!.local[0]!;
  const errors: string[] = [];
  const newVisitor = async (options: BrowserContextOptions = {}) => {
    const context = await browser.newContext(options);
    context.on("weberror", (error) => errors.push(error.error().message));
    context.setDefaultTimeout(120_000);
    return new Visitor(await context.newPage());
  };
  const regular = await newVisitor();
  /** An uncaught error on any page fails the test. */
  const watchErrors = () => onTestFinished(() => expect(errors.splice(0)).toEqual([]));
  return {
    address,
    /** Follows a link, with empty storage, on a page that tests share: its compilers are warm. */
    async visit(fragment: string) {
      watchErrors();
      if (!regular.page.url().startsWith(address)) return regular.goTo(address + fragment);
      await regular.page.getByRole("tab", { name: "Output" }).click();
      await regular.page.evaluate((hash) => {
        localStorage.clear();
        history.replaceState(null, "", location.pathname);
        document.querySelector("#status")!.textContent = "";
        location.hash = hash;
      }, fragment);
      await regular.settled();
      return regular;
    },
    /** Someone new to the page, for a test that reloads it or changes the browser. */
    async stranger(options?: BrowserContextOptions) {
      watchErrors();
      const visitor = await newVisitor(options);
      onTestFinished(() => visitor.page.context().close());
      return visitor;
    },
    async close() {
      await browser.close();
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;

export async function linkTo(text: string, language = "knot", input = "") {
  return (await writeLink({ language, text, input }))!;
}

export class Visitor {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "Program text" });
  }

  async goTo(address: string) {
    await this.page.goto(address);
    await this.settled();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }

  /** Waits until the check has ended, and nothing is left to stop. */
  async settled() {
    await this.page.waitForFunction(
      () =>
        document.querySelector("#stop")!.ariaDisabled === "true" &&
        /problems|error|warning|Not checked/.test(document.querySelector("#status")!.textContent),
    );
  }

  /** Waits until an element holds the text. */
  async sees(selector: string, text: string | RegExp) {
    await this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  text(selector: string) {
    return this.page.locator(selector).innerText();
  }

  texts(selector: string) {
    return this.page.locator(selector).allTextContents();
  }

  /** What the program wrote, without the answers to its phrases. */
  async printed() {
    return (await this.texts("#output > :not(.stream-answer)")).join("");
  }

  async source() {
    return (await this.texts("#editor .cm-line")).join("\n");
  }

  async write(text: string) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await this.settled();
  }

  async run(text: string) {
    await this.write(text);
    await this.press("Run");
  }

  async press(name: string) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async choose(id: string) {
    await this.page.selectOption("#menu", id);
    await this.settled();
  }

  /** Goes through the phrases until the pane shows the element. Fails if none does. */
  async pickPhraseWith(selector: string) {
    for (let index = 0; !(await this.page.locator(selector).first().isVisible()); index += 1) {
      await this.page.getByLabel("Phrase", { exact: true }).selectOption({ index });
      await this.settled();
    }
  }

  async show(name: string) {
    await this.page.getByRole("tab", { name }).click();
    await this.settled();
  }
}
