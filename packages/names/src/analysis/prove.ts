import type { Code, Group, Member } from "./code.js";
import { GroupRun, type EarlyRead } from "./group-run.js";
import { Outside } from "./outside.js";
import { Program } from "./program.js";
import type { Budget } from "./run.js";

/** What the analysis found out about one group. */
export interface GroupVerdict {
  readonly group: Group;
  /** Empty if the group is proved safe: no run reads one of its members before it is defined. */
  readonly earlyReads: readonly EarlyRead[];
  /** For a group that is not proved, an order of its members that is, if one was found. */
  readonly saferOrder?: readonly Member[];
  /** How much work the verdict took, in steps of the abstract run. */
  readonly steps: number;
}

interface Attempt {
  readonly earlyReads: EarlyRead[];
  /** Whether a larger budget would make no difference. */
  readonly isFinal: boolean;
}

/**
 * The steps allowed under each outermost call, in successive tries. Most groups are proved by the
 * first, so their cost is linear in their size even if each member calls all those before it.
 */
const callBudgets = [600, 10_000, 200_000];
const stepsPerRun = 1_000_000;
const stepsPerMember = 5000;
/** Shared by the groups that the budget alone may have kept unproved (a red-black tree can). */
const reserveSteps = 5_000_000;
/** How many other orders of the members are tried. */
const maxReorderings = 6;

/**
 * Decides, for every group in a whole program, whether a member can be read before it is defined.
 * A proof holds for every time that the group is entered, wherever it stands, and even if an
 * exception abandons it half defined.
 */
export function proveSafe(code: Code): GroupVerdict[] {
  const program = new Program(code);
  const outside = new Outside(program);
  let reserve = reserveSteps;
  return program.groups.map((group) => {
    let steps = 0;
    const attempt = (members: readonly Member[], budget: Budget): Attempt => {
      const run = new GroupRun(program, outside, budget);
      const earlyReads = run.run(members);
      steps += run.steps;
      return { earlyReads, isFinal: earlyReads.length === 0 || !run.cutShort };
    };
    const escalate = (members: readonly Member[]): Attempt => {
      const total = stepsPerRun + stepsPerMember * members.length;
      let last: Attempt = { earlyReads: [], isFinal: false };
      for (const perCall of callBudgets)
        if (!last.isFinal) last = attempt(members, { perCall, total });
      return last;
    };
    let verdict = escalate(group.members);
    if (!verdict.isFinal && reserve > 0 && verdict.earlyReads.every(({ escape }) => escape)) {
      const stepsBefore = steps;
      const last = attempt(group.members, { perCall: Infinity, total: reserve });
      reserve -= steps - stepsBefore;
      if (last.isFinal) verdict = last;
    }
    const { earlyReads } = verdict;
    const saferOrder = findSaferOrder(
      group.members,
      earlyReads,
      (order) => escalate(order).earlyReads,
    );
    return { group, earlyReads, saferOrder, steps };
  });
}

/** Moves each member behind those that it was seen to need, until the new order is proved. */
function findSaferOrder(
  members: readonly Member[],
  firstReads: readonly EarlyRead[],
  findEarlyReads: (members: readonly Member[]) => EarlyRead[],
): Member[] | undefined {
  const needs = new Map(members.map((member) => [member, new Set<Member>()]));
  let earlyReads = firstReads;
  for (let round = 0; round < maxReorderings && earlyReads.length > 0; round += 1) {
    for (const { during, member } of earlyReads) needs.get(during)?.add(member);
    const order = sortByNeeds(needs);
    if (order === undefined) return undefined;
    earlyReads = findEarlyReads(order);
    if (earlyReads.length === 0) return order;
  }
  return undefined;
}

/** The members, each after those that it needs and otherwise in order; `undefined` for a cycle. */
function sortByNeeds(needs: ReadonlyMap<Member, ReadonlySet<Member>>): Member[] | undefined {
  const placed = new Set<Member>();
  const entered = new Set<Member>();
  const place = (member: Member): boolean => {
    if (entered.has(member)) return placed.has(member);
    entered.add(member);
    if (![...(needs.get(member) ?? [])].every(place)) return false;
    placed.add(member);
    return true;
  };
  return [...needs.keys()].every(place) ? [...placed] : undefined;
}
