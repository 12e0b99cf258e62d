/**
 * Checks the code after each pass that changed it. A pass that is wrong to say that it changed
 * nothing is found out at the next check.
 */
import type { Observer, Stage } from "../optimise/observer.js";
import type { PassName } from "../optimise/passes.js";
import { checkCode, Surroundings } from "../untyped/check.js";
import type { Block } from "../untyped/tree.js";

export class PassChecker implements Observer {
  private surroundings = new Surroundings();
  private current: Block | undefined = undefined;

  whole(stage: Stage, program: Block, changed: boolean): void {
    const form = stage === "linked" ? "erased" : stage === "frames" ? "framed" : "lowered";
    if (changed) checkCode(program, { after: `\`${stage}\``, form });
  }

  part(pass: PassName, step: number, part: Block, changed: boolean): void {
    const { surroundings } = this;
    if (step === 0 && this.current) surroundings.add(this.current);
    this.current = part;
    if (changed) checkCode(part, { after: `\`${pass}\``, form: "lowered", surroundings });
  }

  /** Only now can it be seen whether two parts share anything. */
  endSweep(program: Block): void {
    this.surroundings = new Surroundings();
    this.current = undefined;
    checkCode(program, { after: "a sweep", form: "lowered" });
  }
}
