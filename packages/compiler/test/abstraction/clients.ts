/** Clients of `Secret` that try to make a specification say what `Secret.t` is. */
import fc from "fast-check";
import { basis, type Files } from "../support.js";
import type { Provider, Representation } from "./secrets.js";

/** A specification of `t`, the type that it is to be a specification of, and a use of it. */
interface Claim {
  specification: string;
  subject: string;
  /** An expression of type `Secret.t`, for where `Client` is open. */
  use: string;
}

const unbox = (boxed: string) => `(fn Wrapper.Box secret => secret) (${boxed})`;

const claims: Record<string, (guess: Representation) => Claim> = {
  "its declaration": (guess) => ({
    specification: guess.type ? "type t" : guess.declaration,
    subject: "Secret.t",
    use: guess.one,
  }),
  "its equality": () => ({ specification: "eqtype t", subject: "Secret.t", use: "Secret.one" }),
  "the inside of a datatype that holds it": (guess) => ({
    specification: `datatype t = Box of ${guess.type ?? "int"}`,
    subject: "Wrapper.t",
    use: unbox(`Box (${guess.one})`),
  }),
  "the inside of a package that holds it": (guess) => ({
    specification: `packtype t = sig val x : ${guess.type ?? "int"} end`,
    subject: "Wrapper.package",
    use: `let structure P = unpack (pack struct val x = ${guess.one} end as t) as Wrapper.package in P.x end`,
  }),
  "nothing but the truth": () => ({
    specification: "datatype t = Box of Secret.t",
    subject: "Wrapper.t",
    use: unbox("Box Secret.one"),
  }),
};

/** A signature that ties the specification to its subject, and what its body needs beside `t`. */
type Tie = (claim: Claim) => { signature: string; parts: string };

const constrained = ({ specification, subject }: Claim) =>
  `sig ${specification} end where type t = ${subject}`;

const ties: Record<string, Tie> = {
  "where type": (claim) => ({ signature: constrained(claim), parts: "" }),
  include: (claim) => ({ signature: `sig include ${constrained(claim)} end`, parts: "" }),
  "sharing type": ({ specification, subject }) => ({
    signature: `sig type u ${specification} sharing type t = u end`,
    parts: `type u = ${subject}`,
  }),
  "sharing with a substructure": ({ specification, subject }) => ({
    signature: `sig structure Inner : sig type t end ${specification} sharing type t = Inner.t end`,
    parts: `structure Inner = struct type t = ${subject} end`,
  }),
  "sharing, then where type": ({ specification, subject }) => ({
    signature: `sig type u ${specification} sharing type t = u end where type u = ${subject}`,
    parts: `type u = ${subject}`,
  }),
};

/** Declarations that bind `t` in the client's body, with any members that they need. */
type Road = (claim: Claim) => { declarations: string; member?: string };

const from = (module: string) => `structure Source = ${module} datatype t = datatype Source.t`;

const roads: Record<string, Road> = {
  "the subject itself": ({ subject }) => ({ declarations: `datatype t = datatype ${subject}` }),
  "its own name": () => ({ declarations: "datatype t = datatype Client.t" }),
  "a sibling that agrees": (claim) => ({
    declarations: "datatype t = datatype Witness.t",
    member: `Witness : ${constrained(claim)} = struct datatype t = datatype Client.t end`,
  }),
  "an ascription": (claim) => ({ declarations: from(`(Client : ${constrained(claim)})`) }),
  "a seal": ({ specification, subject }) => ({
    declarations: from(
      `(struct type u = ${subject} datatype t = datatype Client.t end
        : sig type u ${specification} sharing type t = u end)`,
    ),
  }),
  "a nested group": (claim) => ({
    declarations: from(`rec (X : ${constrained(claim)}) struct datatype t = datatype X.t end`),
  }),
  "a partial functor": ({ specification }) => ({
    declarations: `functor Same (X : sig ${specification} end) = X ${from("Same (Client)")}`,
  }),
  "a total functor": (claim) => ({
    declarations: `module Same = functor (X : ${constrained(claim)}) -> X ${from("Same (Client)")}`,
  }),
  "a package": (claim) => ({
    declarations: `packtype p = ${constrained(claim)} ${from("unpack (pack Client as p) as p")}`,
  }),
};

/** Files that hold the provider and a group of these members, and then print the expression. */
type Layout = (provider: Provider, members: string[], expression: string) => Files;

const group = (members: string[]) => `structure rec ${members.join("\nand ")}`;
const printing = (expression: string) =>
  `val () = print (Secret.show (let open Client in ${expression} end))`;

function project({ before = "", filter }: Provider, entries: string, files: Files): Files {
  const first = filter ? `local before.knot in ${filter} end` : "before.knot";
  return { "main.mlb": `${basis} ${first} ${entries}`, "before.knot": before, ...files };
}

const layouts: Record<string, Layout> = {
  "one group": (provider, members, expression) =>
    project(provider, "main.knot", { "main.knot": `${group(members)}\n${printing(expression)}` }),
  "a functor's body": (provider, members, expression) =>
    project(provider, "main.knot", {
      "main.knot": `functor Run () = struct ${group(members)}\n${printing(expression)} end
        structure Done = Run ()`,
    }),
  "a group of files": (provider, members, expression) => {
    const files = members.map((text, index) => [`member${index}.knot`, `structure ${text}`]);
    return project(provider, `rec ${files.map(([name]) => name).join(" ")} end main.knot`, {
      ...Object.fromEntries(files),
      "main.knot": printing(expression),
    });
  },
};

const wrapper = "datatype t = Box of Secret.t packtype package = sig val x : Secret.t end";

const keyOf = (table: object) => fc.constantFrom(...Object.keys(table));

export const client = fc.record({
  claim: keyOf(claims),
  tie: keyOf(ties),
  road: keyOf(roads),
  layout: keyOf(layouts),
  seal: fc.constantFrom(":", ":", ":>"),
  comesFirst: fc.boolean(),
});

export type Client = typeof client extends fc.Arbitrary<infer Value> ? Value : never;

/** The program in which the client guesses that `Secret.t` is defined as `guess`. */
export function programOf(client: Client, guess: Representation, provider: Provider): Files {
  const claim = claims[client.claim]!(guess);
  const { signature, parts } = ties[client.tie]!(claim);
  const { declarations, member } = roads[client.road]!(claim);
  const own = [`Client ${client.seal} ${signature} = struct ${parts} ${declarations} end`, member];
  const others = [provider.member, `Wrapper : sig ${wrapper} end = struct ${wrapper} end`];
  const members = client.comesFirst ? [...own, ...others] : [...others, ...own];
  const present = members.filter((text) => text !== undefined);
  return layouts[client.layout]!(provider, present, claim.use);
}
