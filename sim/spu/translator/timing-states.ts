// What the pipeline model has said so far about each block, which all the SPEs of a machine share.

import type { Block } from "./block.ts";

const MAX_STATES = 1 << 16;
/** Code that rewrites itself, or an indirect branch, can leave one state by any number of transitions. */
const MAX_TRANSITIONS = 16;

/** Stands for the target of a hint that took it from a register. */
export const UNKNOWN_HINT = -1;

/** A run of a block, with one outcome. */
export interface Transition {
  readonly block: Block;
  readonly outcome: number;
  readonly cycles: number;
  readonly flops: number;
  /** Its cycles depend on a hint's target that the timing state does not hold. */
  readonly needsHint: boolean;
  readonly to: TimingState;
}

/** An address together with a state of the pipeline. */
export class TimingState {
  readonly pc: number;
  /** As `Pipeline.save` gives it. */
  readonly pipeline: readonly number[];
  /** The target of the last hint, or UNKNOWN_HINT. */
  readonly hint: number;
  /** What `TimingGraph.cyclesBefore` last gave. */
  schedule: { readonly block: Block; readonly cycles: readonly number[] } | undefined = undefined;
  private readonly transitions: Transition[] = [];

  constructor(pc: number, pipeline: readonly number[], hint: number) {
    this.hint = hint;
    this.pc = pc;
    this.pipeline = pipeline;
  }

  find(block: Block, outcome: number): Transition | undefined {
    return this.transitions.find((transition) => transition.block === block && transition.outcome === outcome);
  }

  add(transition: Transition): Transition {
    if (this.transitions.push(transition) > MAX_TRANSITIONS) this.transitions.shift();
    return transition;
  }
}

export class TimingStates {
  private readonly byKey = new Map<string, TimingState>();

  at(pc: number, pipeline: readonly number[], hint: number): TimingState {
    const key = `${pc}:${hint}:${pipeline}`;
    let timingState = this.byKey.get(key);
    if (!timingState) {
      if (this.byKey.size === MAX_STATES) this.byKey.clear();
      timingState = new TimingState(pc, pipeline, hint);
      this.byKey.set(key, timingState);
    }
    return timingState;
  }
}
