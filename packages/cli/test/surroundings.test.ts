/** What a program gets from the system: time zones, the shell, and bytes that are not UTF-8. */
import { existsSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "./support.js";

/** A winter, a summer, the hour that Europe has twice in 2024, and a summer past any table. */
const dates = `
  fun show seconds =
    let val date = Date.fromTimeLocal (Time.fromSeconds seconds)
    in
      print (Date.fmt "%H:%M %Z" date ^ (if Date.isDst date = SOME true then "*" else "")
             ^ (if Time.toSeconds (Date.toTime date) = seconds then "," else " is lost,"))
    end
  val () = app show [1705320000, 1721044800, 1729989000, 1729992600, 4119336000]`;

const berlin = "13:00 CET,14:00 CEST*,02:30 CEST*,02:30 CET,14:00 CEST*,";
const hasDatabase = existsSync("/usr/share/zoneinfo/Europe/Berlin");

test("local dates follow TZ as C's do", async () => {
  const folder = new Folder({ "a.sml": dates });
  await folder.knot("build", "a.sml", "-o", "a.mjs");
  const expected = {
    "IST-5:30": "17:30 IST,17:30 IST,06:00 IST,07:00 IST,17:30 IST,",
    "CET-1CEST,M3.5.0,M10.5.0/3": berlin,
    "AEST-10AEDT,M10.1.0,M4.1.0/3": "23:00 AEDT*,22:00 AEST,11:30 AEDT*,12:30 AEDT*,22:00 AEST,",
    "<-03>3<-01>1,J60/0,299/0": "09:00 -03,11:00 -01*,21:30 -03,22:30 -03,11:00 -01*,",
    "": "12:00 UTC,12:00 UTC,00:30 UTC,01:30 UTC,12:00 UTC,",
    ...(hasDatabase && {
      "Europe/Berlin": berlin,
      ":/usr/share/zoneinfo/Europe/Berlin": berlin,
      "Asia/Kathmandu": "17:45 +0545,17:45 +0545,06:15 +0545,07:15 +0545,17:45 +0545,",
    }),
  };
  for (const [TZ, stdout] of Object.entries(expected)) {
    folder.environment = { TZ };
    expect((await folder.node(["a.mjs"])).stdout, TZ).toBe(stdout);
  }
  folder.environment = { TZ: "CET-1CEST,M3.5.0,M10.5.0/3" };
  expect((await folder.knot("run", "a.sml")).stdout).toBe(berlin);
});

test("without the system's database, JavaScript's gives the offsets", async () => {
  const folder = new Folder({ "a.sml": dates });
  folder.environment = { TZ: "America/New_York", TZDIR: folder.path };
  expect((await folder.knot("run", "a.sml")).stdout).toBe(
    "07:00 EST,08:00 EDT*,20:30 EDT*,21:30 EDT*,08:00 EDT*,",
  );
});

test("a command may be empty, or hold any bytes, and so may its folder", async () => {
  const folder = new Folder({
    "a.sml": String.raw`
      fun run command = print (Bool.toString (OS.Process.isSuccess (OS.Process.system command)) ^ " ")
      val () = app run ["", "printf %s '\255%d\\n\195\169' > 'f\254'; exit 1"]
      val () = print (String.toString (TextIO.inputAll (TextIO.openIn "f\254")) ^ " ")
      val () = (OS.FileSys.mkDir "d'\253"; OS.FileSys.chDir "d'\253"; run "touch here")
      val () = print (Bool.toString (OS.FileSys.access ("here", [])))`,
  });
  expect((await folder.knot("run", "a.sml")).stdout).toBe(
    String.raw`true false \255%d\\n\195\169 true true`,
  );
});

test.runIf(process.platform === "linux")("arguments and variables keep their bytes", async () => {
  const folder = new Folder({
    "a.sml": String.raw`
      val _ = OS.Process.system "printf %s \"$V\" > passed"
      val passed = TextIO.inputAll (TextIO.openIn "passed")
      val () = app (fn text => print (String.toString text ^ " "))
        (CommandLine.arguments () @ [valOf (OS.Process.getEnv "V"), passed])`,
  });
  const script = String.raw`V=$(printf 'v\351') knot run a.sml -- $(printf '\377 \376') ''`;
  expect((await folder.shell(`export LC_ALL=C; ${script}`)).stdout).toBe(
    String.raw`\255 \254  v\233 v\233 `,
  );
});

test("the rounding mode holds for earlier phrases at the prompt", async () => {
  const phrases = `fun third () = 1.0 / 3.0; val near = third ();
    IEEEReal.setRoundingMode IEEEReal.TO_POSINF; third () > near;`;
  const { stdout } = await new Folder({ phrases }).shell("knot < phrases");
  expect(stdout).toMatch(/val it = true : bool\n$/);
});

test("umask can also allow more, for new files and for commands", async () => {
  const folder = new Folder({
    "a.sml": `val _ = Posix.FileSys.umask Posix.FileSys.S.iwoth
      val () = app (TextIO.closeOut o TextIO.openOut) ["new", "old"]
      val () = OS.FileSys.mkDir "folder"
      val _ = OS.Process.system "touch touched"`,
  });
  await folder.shell("umask 077; touch old; knot run a.sml");
  const modeOf = (name: string) => (statSync(folder.at(name)).mode & 0o777).toString(8);
  expect(["new", "old", "folder", "touched"].map(modeOf)).toEqual(["664", "600", "775", "664"]);
});

test.runIf(process.platform === "linux")("the time of children is counted", async () => {
  const folder = new Folder({
    "a.sml": `fun spent () = Time.> (#cutime (Posix.ProcEnv.times ()), Time.zeroTime)
      val () = print (Bool.toString (spent ()))
      val _ = OS.Process.system "i=0; while [ $i -lt 100000 ]; do i=$((i + 1)); done"
      val () = print (Bool.toString (spent ()))`,
  });
  expect((await folder.knot("run", "a.sml")).stdout).toBe("falsetrue");
});
