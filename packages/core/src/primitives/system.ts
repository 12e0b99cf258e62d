/**
 * The world outside the program. No call of the operating system raises: one that fails gives a
 * dummy result, and leaves a number for `error_take`.
 */
import type { Con } from "../syntax/constructors.js";
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { acts, bool, each, int, intinf, prefixed, pure, real, string, unit } from "./declare.js";

const position = baseCon("int64");
const strings = baseCon("vector", string);
const ints = baseCon("vector", int);
const numbers = baseCon("vector", intinf);
const printer: Con = { tag: "Arrow", param: string, result: unit };

export const systemPrimitives: readonly Declarations[] = [
  prefixed("stdout", {
    /** Flushes, and can be redirected. Gives the error at once, or 0. */
    print: acts([string], int),
    /** The optimiser's form of `print`, which ends the program if it fails. */
    printOrEnd: acts([string], unit),
    write: acts([string], unit),
    flush: acts([unit], unit),
    redirect: acts([printer], unit),
  }),
  prefixed("error", {
    /** The error of the last call, or 0. Clears it. */
    take: acts([unit], int),
    ...each(["name", "message"], pure([int], string)),
    /** 0 if no error has the name. */
    named: pure([string], int),
  }),
  prefixed("file", {
    /** Path, flags and permissions. */
    open: acts([string, int, int], int),
    ...each(["close", "sync"], acts([int], unit)),
    read: acts([int, int], string),
    /** Gives the number of bytes taken. */
    write: acts([int, string], int),
    /** The end to read, and the end to write. */
    pipe: acts([unit], ints),
    /** For output if asked, and otherwise for input. */
    isReady: acts([int, bool], bool),
    /** Waits, for some seconds at most, until one is ready for input or one for output. */
    poll: acts([ints, ints, real], unit),
    closesOnExec: acts([int], bool),
    setClosesOnExec: acts([int, bool], unit),
    /** From the start (0), the current position (1) or the end (2). */
    seek: acts([int, position, int], position),
    ...each(["isSeekable", "isTerminal"], acts([int], bool)),
    status: acts([int], numbers),
    truncate: acts([int, position], unit),
    /** To the least free number that is not below the second argument. */
    duplicate: acts([int, int], int),
    ...each(["duplicateOnto", "setMode", "setFlags"], acts([int, int], unit)),
    flags: acts([int], int),
    setOwner: acts([int, intinf, intinf], unit),
  }),
  prefixed("path", {
    /** Follows a symbolic link if asked to. */
    status: acts([string, bool], numbers),
    entries: acts([string], strings),
    ...each(["resolve", "readLink"], acts([string], string)),
    ...each(["current", "temporaryFolder"], acts([unit], string)),
    ...each(["enter", "removeFolder", "unlink"], acts([string], unit)),
    ...each(["makeFolder", "makeFifo", "setMode"], acts([string, int], unit)),
    ...each(["rename", "link", "symlink"], acts([string, string], unit)),
    setTimes: acts([string, real, real], unit),
    setOwner: acts([string, intinf, intinf], unit),
    access: acts([string, int], bool),
    /** Makes an empty file whose name has this prefix and suffix. */
    makeTemporary: acts([string, string], string),
    setMask: acts([int], int),
  }),
  prefixed("process", {
    name: acts([unit], string),
    arguments: acts([unit], strings),
    /** The command's exit status, or minus the signal that killed it. */
    system: acts([string], int),
    /** Runs a utility, whose input is that file, and gives what it prints. */
    ask: acts([strings, int], string),
    /** The bytes in use, garbage included, or 0 if the host does not say. */
    heapSize: acts([unit], intinf),
    /** Gives its argument, the name of a function that Node cannot offer. The linker warns of it. */
    lacks: acts([string], string),
    /** A signal that is caught ends it early. */
    sleep: acts([real], unit),
    kill: acts([int, int], unit),
    /** The number of a signal, such as `SIGINT`. */
    signal: pure([string], int),
    /** One of `pid`, `ppid`, `uid`, `euid`, `gid` and `egid`. */
    identity: acts([string], intinf),
    groups: acts([unit], numbers),
    /** One of `sysname`, `nodename`, `release`, `version`, `machine`, `arch` and `login`. */
    describe: acts([string], string),
  }),
  prefixed("child", {
    /** File, arguments from the zeroth, environment, and its three standard descriptors. */
    start: acts([string, strings, strings, ints], int),
    /** For one child, or for any (0), blocking if asked: its number and ending, as of `system`. */
    wait: acts([int, bool], ints),
    signal: acts([int, int], unit),
  }),
  prefixed("signal", {
    /** Default action (0), noted (1), or noted and fatal if it comes again before it is taken (2). */
    catch: acts([int, int], unit),
    /** One that has been noted, or 0. */
    take: acts([unit], int),
    /** In seconds. Gives what was left of the last. */
    alarm: acts([real], real),
  }),
  // An address is a path, or `HOST:PORT`. A last `bool` says whether the call may block.
  prefixed("socket", {
    /** One of `tcp`, `udp` and `unix`. */
    open: acts([string], int),
    openPair: acts([unit], ints),
    bind: acts([int, string], unit),
    listen: acts([int], unit),
    accept: acts([int, bool], int),
    connect: acts([int, string, bool], unit),
    /** The bytes, and an address or nothing. */
    send: acts([int, string, string, bool], int),
    /** A count, and whether to peek. Gives the bytes and their sender. */
    receive: acts([int, int, bool, bool], strings),
    /** Receiving, and sending. */
    shutDown: acts([int, bool, bool], unit),
    /** The peer's if asked, and otherwise its own. */
    address: acts([int, bool], string),
    getOption: acts([int, string], int),
    setOption: acts([int, string, int], unit),
  }),
  prefixed("resolver", {
    addresses: acts([string], strings),
    /** Empty if the address has none. */
    name: acts([string], string),
  }),
  prefixed("environment", {
    has: acts([string], bool),
    get: acts([string], string),
    set: acts([string, string], unit),
    names: acts([unit], strings),
  }),
  // In nanoseconds: since 1970, since the program started, and of processor time.
  prefixed("clock", {
    ...each(["now", "elapsed", "user", "system"], acts([unit], intinf)),
    /** Of the children that have ended: in the system if asked, and otherwise in their own code. */
    children: acts([bool], intinf),
  }),
  // The local time zone, at an instant given in seconds since 1970.
  prefixed("zone", {
    /** In seconds west of Greenwich. */
    offset: acts([intinf], int),
    isDaylight: acts([intinf], bool),
    name: acts([intinf], string),
  }),
];
