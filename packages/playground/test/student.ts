/** What someone meets in a first course: values, runaway programs, drafts, a phone, no network. */
import { expect, test } from "vitest";
import { pinnedLinks } from "./pinned-links.js";
import { linkTo, type Site, type Visitor } from "./support.js";

const titles = (user: Visitor) => user.texts('optgroup[label="Your programs"] option');

export function testForStudents(site: () => Site) {
  test("each phrase shows its values and types, among what the program prints", async () => {
    const user = await site().visit(await linkTo("1 + 2;\nval y = 3 * 4", "sml"));
    await user.press("Run");
    expect(await user.text("#output")).toBe("val it = 3 : int\nval y = 12 : int\n");

    await user.run(`val () = OS.Process.atExit (fn () => print "bye\\n");
      infix ++; fun a ++ b = [a, b]; val x = (print "é"; 1 ++ 2); val x = hd (tl (tl x)); x;`);
    expect(await user.text("#output")).toMatch(
      /^val \+\+ = fn.*\né\nval x = \[1, 2\] : int list\nbye\nuncaught exception Empty/,
    );
    await user.run("y;");
    expect(await user.text("#verdict")).toContain("The program has errors");
  });

  test("plain recursion sums a list of a million", async () => {
    const text = `fun sum [] = 0 | sum (x :: rest) = x + sum rest;
      sum (List.tabulate (1000000, fn _ => 2));`;
    const user = await site().visit(await linkTo(text));
    await user.press("Run");
    expect(await user.text("#output")).toContain("val it = 2000000 : int");
  });

  test("a program that prints for ever leaves the page alive, and Stop ends it", async () => {
    const stars = 'fun stars n = (print "*"; stars n); stars 0;';
    const user = await site().visit(await linkTo(stars));
    // The page presses Stop itself, since the program would not wait for the test.
    const stopping = user.page.evaluate(async () => {
      const [output, stop] = [document.querySelector("#output")!, document.querySelector("#stop")!];
      while (!output.textContent.includes("***")) await new Promise(requestAnimationFrame);
      stop.dispatchEvent(new MouseEvent("click"));
      await new Promise(requestAnimationFrame);
      return document.querySelector("#verdict")!.textContent;
    });
    await user.page.click("#run");
    expect(await stopping).toBe("Stopped.");
  });

  test("memory that is kept has a cap, and memory that is dropped has none", async () => {
    const loop = (next: string) => `
      fun loop (0, kept) = length kept
        | loop (n, kept) = let val bytes = Word8Array.array (20000000, 0w0)
                           in loop (n - 1, ${next}) end;
      loop (200, []);`;
    const user = await site().visit(await linkTo(loop("bytes :: kept")));
    await user.press("Run");
    expect(await user.text("#verdict")).toContain("more than 1 GB of memory");
    await user.run(loop("[bytes]"));
    expect(await user.text("#output")).toContain("val it = 1 : int");
  });

  test("the page outlives the process of its program", async () => {
    const user = await site().visit(await linkTo('print "begun"; while true do ();'));
    await user.page.click("#run");
    await user.sees("#output", "begun");
    // Playwright would take a real crash of the frame for one of the page.
    await user.page.locator("iframe").evaluate((frame) => frame.remove());
    await user.sees("#verdict", "of memory");
    await user.run("6 * 7;");
    expect(await user.text("#output")).toBe("val it = 42 : int\n");
  });

  test("output is marked once its text has changed, and a read points to the input", async () => {
    const text = "TextIO.inputLine TextIO.stdIn;";
    const user = await site().visit(await linkTo(text));
    await user.press("Run");
    await user.write(`${text} 1;`);
    expect(await user.text("#outdated")).toContain("from an older text");
    await user.write(text);
    expect(await user.text("#outdated")).toBe("");

    await user.press("Type some in the field below");
    await user.page.keyboard.insertText("knot\n");
    expect(await user.text("#outdated")).toContain("from an older input");
    await user.press("Run");
    expect(await user.text("#output")).toBe('val it = SOME "knot\\n" : string option\n');
    expect(
      await user.page.locator("#outdated, #input-advice").filter({ visible: true }).count(),
    ).toBe(0);
  });

  test("a draft takes its name from its text, until it is renamed", async () => {
    const user = await site().visit(await linkTo(""));
    const titleFor = async (text: string) => (await user.write(text), (await titles(user))[0]);
    expect(await titleFor("(* <b>Week 3</b> *) fun f x = x")).toBe("<b>Week 3</b>");
    expect(await titleFor("datatype 'a tree = L\nval () = ()\nfun size L = 0")).toBe("tree, size");
    expect(await titleFor("1 + 2;")).toBe("1 + 2;");
    await user.choose("new/knot");
    expect(await titleFor("1 + 2;")).toBe("1 + 2; (2)");

    const rename = async (title: string) => {
      await user.press("Rename");
      await user.page.getByLabel("Name", { exact: true }).fill(title);
      await user.page.keyboard.press("Enter");
    };
    await rename("Homework");
    expect(await titleFor("fun g x = x")).toBe("Homework");
    await rename("");
    expect(await titles(user)).toEqual(["g", "1 + 2;"]);
  });

  test("drafts stored by the first release open whole", async () => {
    const user = await site().visit(pinnedLinks[2].fragment);
    await user.page.evaluate(() => {
      localStorage["knot.v1.draft/1700000000000-abc123"] =
        '{"title":"Welcome (draft 1)","language":"sml","text":"val kept = \\"é\\"","input":"in"}';
      localStorage["knot.v1.draft/1600000000000-xyz789"] =
        '{"title":"Old (draft 2)","language":"names","text":"2;","input":"","isDeleted":true}';
    });
    await user.choose("new/names");
    expect(await titles(user)).toEqual(["Welcome (draft 1)"]);
    await user.choose("draft/1700000000000-abc123");
    expect(await user.source()).toBe('val kept = "é"');
    expect(await user.page.getByLabel("Standard input").inputValue()).toBe("in");
    await user.choose("draft/1600000000000-xyz789");
    expect(await user.source()).toBe("2;");
  });

  test("on a phone nothing is cut off, and a draft keeps its place in the tour", async () => {
    const viewport = { width: 360, height: 700 };
    const user = await site().stranger({ viewport, colorScheme: "dark", isMobile: true });
    await user.goTo(site().address + pinnedLinks[2].fragment);
    const overflowing = () =>
      user.page
        .locator("html, #type, .diagnostic, #problems, #editor .cm-line")
        .evaluateAll((all) =>
          all
            .filter((each) => each.scrollWidth > each.clientWidth + 1)
            .map((each) => each.outerHTML),
        );
    for (const id of ["regions/fibonacci", "tour/early-read", "tour/type-cycle"]) {
      await user.choose(id);
      expect(await overflowing(), id).toEqual([]);
    }
    await user.write(`fun compose (f, g, h) = fn x => f (g (h x))
      val n = List.foldl (fn (item, total) => item + total) 0 [1, 2, 3] + String.concat ["a"]`);
    await user.editor.press("ControlOrMeta+Home");
    for (let count = 0; count < 5; count += 1) await user.editor.press("ArrowRight");
    await user.sees("#type", "val compose");
    expect(await user.text("#problems")).toContain("expected `int`, found `string`");
    expect(await overflowing()).toEqual([]);
    expect((await user.page.locator("header").boundingBox())!.height).toBe(101);

    const background = () =>
      user.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(21, 25, 30)");
    await user.press("Switch between light and dark");
    await user.page.reload();
    expect(await background()).toBe("rgb(255, 255, 255)");
    await user.page.getByRole("button", { name: "Next example" }).click();
    expect(await user.page.inputValue("#menu")).toBe("tour/early-read");
  });

  test("with no network the page blames itself, and once it has run it needs none", async () => {
    const user = await site().stranger();
    const context = user.page.context();
    await user.goTo(site().address + pinnedLinks[2].fragment);
    await context.setOffline(true);
    await user.choose("new/knot");
    await user.run("1 + 2;");
    expect(await user.text("#verdict")).toContain("Check the network");

    await context.setOffline(false);
    await user.press("Run");
    expect([await user.text("#status"), await user.text("#output")]).toEqual([
      "No problems",
      "val it = 3 : int\n",
    ]);
    await context.setOffline(true);
    await user.run("Js.Promise.resolve 1; 2 + 2;");
    await user.run("3 + 3;");
    expect(await user.text("#output")).toBe("val it = 6 : int\n");
  });
}
