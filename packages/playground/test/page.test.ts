/** The built page, in a real browser. All its tests start here, so that they share one build. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { findCalculus } from "@knotml/calculi";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pinnedLinks } from "./pinned-links.js";
import { testForStudents } from "./student.js";
import { findBrowser, linkTo, startSite, Visitor, type Site } from "./support.js";

const browser = findBrowser();
if (!browser) {
  if (process.env.KNOT_REQUIRE_BROWSER) throw new Error("there is no chromium on PATH");
  process.stderr.write("Skipped the playground's browser tests: there is no chromium on PATH.\n");
}

describe.skipIf(!browser)("the playground", () => {
  let site: Site;
  beforeAll(async () => void (site = await startSite(browser!)));
  afterAll(() => site?.close());

  test("Format lays the program out, keeps the cursor, and can be undone", async () => {
    const user = await site.visit(pinnedLinks[0].fragment);
    await user.write("fun f 0=1|f n=n (* last *) val x=f 2");
    await user.page.keyboard.press("ArrowLeft");
    await user.page.keyboard.press("ArrowLeft");
    await user.press("Format");
    await user.sees("#editor", "| f n = n");
    await user.page.keyboard.insertText(" 1 +");
    expect(await user.source()).toMatch(/^fun f 0 = 1.*\n {2}\| f n = n\n.*val x = f 1 \+ 2/);
    await user.page.keyboard.press("ControlOrMeta+z");
    await user.page.keyboard.press("ControlOrMeta+z");
    expect(await user.source()).toContain("fun f 0=1|f n=n");

    await user.write("val x=(");
    await user.press("Format");
    await user.sees("#notice", "Format waits for the syntax");
    expect(await user.source()).toContain("val x=(");
  });

  test("the tour runs, and draws a cycle and an early read", async () => {
    const user = await site.visit(pinnedLinks[0].fragment);
    await user.choose("tour/welcome");
    const seen: Record<string, string[]> = {};
    for (let id = "tour/welcome"; id.startsWith("tour/");) {
      await user.show("Output");
      seen[id.slice(5)] = [await user.text("#status"), (await user.printed()).trim()];
      await user.press("Next example");
      id = await user.page.inputValue("#menu");
    }
    expect(seen).toEqual({
      welcome: ["No problems", "7 is odd\n42 is even\n1000001 is odd"],
      "standard-ml": ["No problems", "bend bowline clove hitch reef"],
      "recursive-modules": ["No problems", "knots\n  loops\n    bowline\n  bends"],
      "one-identity": ["No problems", "Next ticket: 101"],
      "type-cycle": ["1 error", ""],
      "early-read": ["1 warning", expect.stringContaining("uncaught exception Undefined")],
      functors: ["No problems", "[1, 2, 3]\n<<1 2> <3 4>>"],
      "nested-sets": ["No problems", "{{}, a}"],
      packages: ["No problems", "3\n|||"],
      "affine-types": ["No problems", "tied, pulled"],
      javascript: ["No problems", "27 takes 111 steps"],
    });

    await user.choose("tour/affine-types");
    await user.write((await user.source()).replace(/\(\* (fun late.*) \*\)/, "$1"));
    expect(await user.text("#problems")).toMatch(/error\[affine-/);

    const description = () => user.page.locator(".order svg").getAttribute("aria-label");
    await user.choose("tour/type-cycle");
    expect(await user.texts(".cycle .type")).toEqual(["Expr.t", "Stmt.t", "Decl.t"]);
    await user.press("Stmt.t needs Decl.t");
    expect(await user.page.evaluate(() => getSelection()!.toString())).toBe("Decl.t");

    await user.choose("tour/early-read");
    expect(await description()).toBe(
      "Defined in order: Report, Till, Shop. Report may read Shop early",
    );
    expect(await user.texts(".order li")).toEqual(["calls heading", "reads Shop"]);
    await user.write((await user.source()).replace("= heading ()", '= "Totals"'));
    expect(await user.page.locator(".early-read").count()).toBe(0);
    expect(await user.text(".order")).toContain("Proved safe");

    await user.write("structure S = rec (X : sig val x : int end) struct val x = X.x end");
    expect(await description()).toBe("Defined in order: X. X may read X early");
  });

  test("errors, types and listings follow the text", async () => {
    const user = await site.visit(await linkTo('(* é😀 *)\r\nval n = 1 + "two"'));
    expect(await user.text("#problems")).toContain("error[type-mismatch]");
    expect((await user.texts(".cm-lintRange-error")).join("")).toContain('"two"');

    await user.write("fun twice f x = f (f x)\nval four = twice");
    await user.page.keyboard.type(" (fn n => n + 2) 0");
    await user.settled();
    expect(await user.text("#problems")).toBe("");
    const hinted = user.page.locator("[data-hint]").last();
    expect(await hinted.getAttribute("data-hint")).toBe("four : int");

    const twice = "val twice : ('a -> 'a) -> 'a -> 'a";
    await user.page
      .locator("#editor .cm-line")
      .first()
      .hover({ position: { x: 55, y: 10 } });
    await user.sees(".hover", twice);
    for (const key of ["Home", ...Array(12).fill("ArrowRight")]) await user.editor.press(key);
    await user.sees("#type", twice);
    await user.editor.press("ControlOrMeta+b");
    await user.page.waitForFunction(() => getSelection()!.toString() === "twice");

    await user.show("Signature");
    expect(await user.text("#panel")).toContain("val four : int");
    await user.show("IL");
    expect(await user.text("#panel")).toContain("twice [int]");
    await user.show("JavaScript");
    expect(await user.text("#panel")).toContain("function main()");
    expect(await user.text("#panel")).not.toContain("use strict");
    await user.press("Show the run time");
    expect(await user.text("#panel")).toContain("use strict");

    await user.run(
      'val hypot = _import "Math.hypot" : real * real -> real;\n' +
        "val () = print (Int.toString (round (hypot (3.0, 4.0))))",
    );
    expect(await user.printed()).toBe("5");

    await user.write("val f = ");
    await user.page.keyboard.type("List.mapP");
    await user.sees(".cm-tooltip-autocomplete li", /^mapPartial: \('a -> 'b option\)/);
  });

  test("a program can be stopped, and cannot flood or overflow the page", async () => {
    const loop = 'val () = print "begun"\nfun loop () = loop ()\nval _ = loop ()';
    const user = await site.visit(await linkTo(loop));
    expect(await user.text("#verdict")).toContain("Press Run");
    await user.page.click("#run");
    await user.sees("#output", "begun");
    await user.press("Stop");
    expect(await user.text("#verdict")).toBe("Stopped.");

    await user.run('val () = while true do print (CharVector.tabulate (99, fn _ => #"*"))');
    expect(await user.text("#verdict")).toContain("more than 200,000 bytes");
    expect((await user.texts("#output"))[0]).toHaveLength(200_000);

    await user.run("fun deep n = deep (n + 1) div 2\nval () = print (Int.toString (deep 0))");
    expect(await user.text("#verdict")).toContain("The stack overflowed");

    await user.run('val _ = TextIO.openIn "a.txt" handle IO.Io _ => raise Fail "no files"');
    expect(await user.printed()).toMatch(/uncaught exception Fail.*no files/);
    expect(await user.text("#verdict")).toBe("Exited with status 1.");
  });

  test("a program's text and output stay text", async () => {
    const markup = "<img src=x onerror=alert(1)></pre><b id=bold>";
    const user = await site.visit(await linkTo(`val () = print "${markup}"`));
    await user.press("Run");
    expect(await user.printed()).toBe(markup);
    await user.write(`val x : int = "${markup}"`);
    expect(await user.text("#problems")).toContain(markup);
    expect(await user.page.locator("main img, #bold").count()).toBe(0);
  });

  test("stored links open, and a shared link holds the program and its input", async () => {
    const user = await site.visit(pinnedLinks[1].fragment);
    await user.press("Run");
    expect(await user.printed()).toBe("größe\n");

    await user.page.getByLabel("Standard input").fill("new input");
    await user.press("Share");
    const { hash } = new URL(await user.page.getByLabel("Link", { exact: true }).inputValue());
    const friend = await site.visit(hash);
    expect(await friend.source()).toBe(pinnedLinks[1].program.text);
    await friend.press("Run");
    expect(await friend.printed()).toBe("new input");

    await friend.goTo(site.address + pinnedLinks[2].fragment);
    await friend.sees(".answer", "- : int = 3");
  });

  test("work survives reloads, links, the menu, another tab and a deletion", async () => {
    const user = await (await site.stranger()).goTo(site.address + pinnedLinks[2].fragment);
    await user.write("val mine = 1");
    const draft = await user.page.inputValue("#menu");
    await user.reload();
    expect(await user.source()).toBe("val mine = 1");

    await user.goTo(site.address + pinnedLinks[0].fragment.slice(0, -9));
    await user.reload();
    expect(await user.text("#notice")).toContain("This link is damaged");
    expect(await user.source()).toBe("val mine = 1");
    await user.goTo(site.address + (await linkTo("", "cobol")));
    await user.sees("#notice", "needs a newer playground");

    await user.goTo(site.address + pinnedLinks[2].fragment);
    await user.sees("#editor", "1 + 2;");
    await user.choose(draft);
    const other = await new Visitor(await user.page.context().newPage()).goTo(site.address);
    await other.write("val theirs = 2");
    await user.write("val mine = 3");
    await user.press("Delete");
    expect(await user.source()).toBe("val theirs = 2");
    await user.press("Undo");
    await user.reload();
    expect(await user.source()).toBe("val mine = 3");
  });

  test("a run waits for its timers and promises, and tells what they raise", async () => {
    const user = await site.visit(pinnedLinks[0].fragment);
    const later = `val later = _import "setTimeout" : (unit -> unit) * int -> unit;
      val _ = Js.Promise.map print (Js.Promise.resolve "soon ")`;
    await user.run(`${later} val () = later (fn () => (print "late"; raise Fail "no"), 200)`);
    await user.sees("#results", "uncaught exception Fail: no");
    expect(await user.printed()).toContain("soon late");
    await user.run(`val repeat = _import "setInterval" : (unit -> unit) * int -> unit;
      val () = (repeat (ignore, 10); print "gone"; OS.Process.exit OS.Process.success)`);
    expect(await user.printed()).toBe("gone");
  });

  test("every deleted draft can be had back, until it is discarded", async () => {
    const user = await (await site.stranger()).goTo(site.address + pinnedLinks[2].fragment);
    for (const name of ["a", "b", "c"]) {
      await user.choose("new/names");
      await user.write(`val ${name} = 1`);
    }
    const kept = () => user.texts('optgroup[label="Your programs"] option');
    const deleted = user.page.locator('optgroup[label^="Deleted"] option');
    await user.page.getByRole("button", { name: "Delete" }).dblclick();
    expect(await kept()).toHaveLength(2);
    await user.press("Delete");
    await user.press("Undo");
    await user.press("Undo");
    expect([await user.source(), (await kept()).length]).toEqual(["val c = 1", 3]);

    await user.press("Delete");
    await user.press("Delete");
    await user.reload();
    await user.choose((await deleted.first().getAttribute("value"))!);
    expect([await user.source(), (await kept()).length]).toEqual(["val c = 1", 2]);

    await user.choose("discard"); // The question is dismissed.
    expect(await deleted.count()).toBe(2);
    user.page.once("dialog", (dialog) => dialog.accept());
    await user.choose("discard");
    expect([await deleted.count(), (await kept()).length]).toEqual([0, 2]);
  });

  test("it says so when the browser stores nothing", async () => {
    const user = await (await site.stranger()).goTo(site.address + pinnedLinks[2].fragment);
    await user.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await user.write("2 + 2;");
    expect(await user.text("#notice")).toContain("will not store your work");
    const draft = await user.page.inputValue("#menu");
    await user.choose("new/names");
    await user.choose(draft);
    expect(await user.source()).toBe("2 + 2;");
  });

  test("every calculus has all its examples, with derivations and a stepper", async () => {
    const user = await site.visit(pinnedLinks[2].fragment);
    const packages = join(import.meta.dirname, "../..");
    const examples = readdirSync(packages)
      .map((name) => join(packages, name, "examples"))
      .flatMap((folder) => (existsSync(folder) ? readdirSync(folder) : []))
      .map((file) => file.split(".").reverse().join("/"))
      .filter((id) => findCalculus(id.split("/")[0]!));
    const options = user.page.locator("#menu option");
    const ids = await options.evaluateAll((all) => all.map((each) => each.getAttribute("value")));
    expect(ids).toEqual(expect.arrayContaining(examples));

    for (const calculus of new Set(examples.map((id) => id.split("/")[0]))) {
      const id = examples.find((id) => id.startsWith(`${calculus}/`))!;
      await user.choose(id);
      await user.show("Derivation");
      await user.pickPhraseWith(".judgment");
      if (!findCalculus(calculus)!.hasMachine) continue;
      await user.show("Stepper");
      await user.pickPhraseWith("input[type=range]");
      await user.page.getByRole("slider").press("End");
      await user.sees("#ending", /./);
    }
  });

  test("a separating context runs against both terms, side by side", async () => {
    const user = await site.visit(pinnedLinks[2].fragment);
    await user.choose("fml/counters");
    await user.sees(".captioned", "hole.inc 0");
    await user.page.getByRole("slider", { name: "Step" }).press("End");
    expect(await user.texts(".steps .beside h3")).toEqual([
      expect.stringMatching(/^left, after \d+ steps: gives 1$/),
      expect.stringMatching(/^right, after \d+ steps: gives -1$/),
    ]);
  });

  test("a derivation shows where it fails, and the stepper goes both ways", async () => {
    const text = "val n = 20;\n(n + 1) * 2;\nsaferec(X |> x : int. unbox(x));";
    const user = await site.visit(await linkTo(text, "names"));
    await user.show("Stepper");
    await user.page.getByLabel("Phrase", { exact: true }).selectOption({ index: 1 });
    await user.sees("#state", "20 + 1");
    await user.press("Play");
    await user.sees("#ending", "42");
    await user.press("Back");
    expect(await user.page.locator("#ending").count()).toBe(0);

    await user.editor.press("ControlOrMeta+End");
    await user.show("Derivation");
    expect(await user.texts(".judgment.error")).toContain("✗ {X} ⊆ {}");
    await user.press("LaTeX");
    expect(await user.text(".derivations")).toContain("\\infer");
  });

  test("regions fill and are freed", async () => {
    const user = await site.visit(await linkTo("new ρ. (1 at ρ) < (2 at ρ);", "regions"));
    await user.show("Stepper");
    const pictures = new Set<string>();
    while ((await user.page.locator("#ending").count()) === 0) {
      await user.press("Step");
      const name = (await user.texts(".area > b")).join().replace(/@\d+/, "");
      pictures.add(`${name}: ${await user.texts(".cell > :last-child")}`);
    }
    expect([...pictures]).toEqual(["ρ: ", "ρ: 1", "ρ: 1,2", "ρ freed: 1,2"]);
  });

  test("help has phrases to try, a slip gets a hint, and a switch writes its phrase", async () => {
    const user = await site.visit(await linkTo("if true then 1 else 2;", "regions"));
    await user.sees("body", "The Booleans are `tt` and `ff`");
    await user.write("1 + 1");
    await user.show("Help");
    await user.press("Try: #2 ((), 1 + 2);");
    await user.sees(".answer", "= 3");
    await user.page.getByLabel("system").selectOption("unboxed");
    await user.sees(".answer", "- : int = 3");
    expect(await user.source()).toBe("system unboxed;\n1 + 1;\n#2 ((), 1 + 2);\n");
  });

  test("a program opens on its failure, and Go to leads to the failing derivation", async () => {
    const user = await site.visit(pinnedLinks[2].fragment);
    await user.choose("regions/escaping-closure");
    const picker = user.page.getByLabel("Phrase", { exact: true });
    expect(await picker.locator("option:checked").textContent()).toMatch(/^✗/);
    await picker.selectOption({ index: 0 });
    await user.show("Output");
    await user.page
      .getByRole("button", { name: /^Go to/ })
      .last()
      .click();
    await user.sees(".culprit", "✗");
  });

  test("a large tree opens with its conclusion in view, and folds and zooms", async () => {
    const sum = Array.from({ length: 12 }, (_, index) => `f (${index} + 1)`).join(" + ");
    const user = await site.visit(await linkTo(`λf:int → int. ${sum};`, "core"));
    await user.show("Derivation");
    await user.press("Tree");
    const conclusion = user.page.locator(".derivations > .inference > .judgment");
    const isInView = async () => {
      const inner = (await conclusion.boundingBox())!;
      const outer = (await user.page.locator(".derivations").boundingBox())!;
      const [x, y] = [inner.x + inner.width / 2 - outer.x, inner.y + inner.height / 2 - outer.y];
      return x > 0 && x < outer.width && y > 0 && y < outer.height;
    };
    const count = () => user.page.locator(".judgment").count();
    const atFirst = await count();
    expect(await isInView()).toBe(true);
    await user.press("Unfold all");
    expect([(await count()) > atFirst, await isInView()]).toEqual([true, true]);
    const { width } = (await conclusion.boundingBox())!;
    await user.press("Zoom in");
    expect((await conclusion.boundingBox())!.width).toBeGreaterThan(width);
    await user.page.locator(".derivations > .inference > .rule").click();
    expect(await count()).toBe(1);
  });

  test("the stepper keeps a deep redex in view, and counts what it leaves out", async () => {
    const user = await site.visit(await linkTo("1;", "regions"));
    await user.page.getByLabel("Step limit").selectOption("10000");
    await user.write("fun up n = 1 + up (n + 1); up 0;");
    await user.sees("body", "did not finish in 10000 steps");
    await user.page
      .getByRole("button", { name: /^Go to/ })
      .first()
      .click();
    await user.sees("#step", "10000 / 10000");
    expect((await user.text("#redex")).length).toBeLessThan(1000);
    expect(await user.text(".stepper")).toMatch(/\d+ older, still in use/);
  });

  test("results are marked while a check drags on, which gives way to newer text", async () => {
    const user = await site.visit(await linkTo("6 * 7;", "names"));
    const loop = "saferec(X ▷ f : int → int. λ{X} n : int. unbox(f) n)";
    await user.editor.fill(`val loop = ${loop};${" loop 0;".repeat(400)}`);
    await user.page.locator(".outdated").waitFor();
    // The editor deletes so many tokens far sooner than the browser would type over them.
    for (const key of ["ControlOrMeta+a", "Backspace"]) await user.editor.press(key);
    await user.write("7 * 7;");
    expect(await user.text(".answer")).toContain("49");
    expect(await user.page.locator(".outdated").isVisible()).toBe(false);
  });

  test("it works by keyboard alone", async () => {
    const user = await site.visit(await linkTo(""));
    const { keyboard } = user.page;
    await user.page.click("h1"); // The Tab key goes on from here.
    const stops = [];
    for (let count = 0; count < 9; count += 1) {
      await keyboard.press("Tab");
      stops.push(await user.page.evaluate(() => document.activeElement!.id || "editor"));
    }
    expect(stops.join(" ")).toBe("previous menu next run stop format share theme editor");
    await keyboard.type('val () = print "keys" val () = while true do ()');
    await keyboard.press("Control+Enter");
    await user.sees("#output", "keys");
    await keyboard.press("Control+.");
    await user.sees("#verdict", "Stopped.");
    await keyboard.press("Tab");
    await keyboard.press("ArrowLeft");
    expect(await user.text("[aria-selected=true]:focus")).toBe("Recursion");
  });

  test("the solver of hmx can be stepped, and its graph is drawn", async () => {
    const user = await site.visit(await linkTo("solve ⟦λf. f f : X⟧;", "hmx"));
    await user.show("Solver");
    await user.press("Step");
    await user.sees(".steps", "S-Solve-Ex");
    await user.page.getByRole("slider").press("End");
    await user.sees(".steps .tone-bad", "S-Cycle");
    expect(await user.texts(".steps .graph .node")).toContainEqual(expect.stringMatching(/X1.*→/));
    await user.write("switch types recursive; λf. f f;");
    await user.show("Graph");
    expect(await user.texts(".graph .node")).toEqual(["→", "Y"]);
  });

  describe("for a student", () => testForStudents(() => site));
});
