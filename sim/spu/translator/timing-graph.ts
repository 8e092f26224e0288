// Remembers what the pipeline model says about each block, so that translated code keeps exact time.
//
// A node stands for a timing state (see timing-states.ts). An edge leaves it for each outcome of the block there,
// and holds the cycles, the next node and a count. A node is a row of edges in the SPU's memory, one for each way out.
// Translated code follows that edge unseen for a branch with a fixed target. Other outcomes are linked to it in a list.
// Replaying each edge once, weighted by its count, gives the same profile as the interpreter's.

import { fixedAddress, WORD_MASK } from "../../isa/encoding.ts";
import type { Machine } from "../../machine.ts";
import { DRAINED, Pipeline } from "../pipeline.ts";
import type { Profile } from "../profile.ts";
import { isPrefetch, NOT_TAKEN } from "../semantics/control.ts";
import { HINT_TARGET, type SpuState, WATCH_AT } from "../state.ts";
import { type Block, exitOf } from "./block.ts";
import { EDGE, EDGES_AT, edgeOffset, NODE_SIZE, UNUSED, UNUSED_CYCLES } from "./layout.ts";
import { type TimingState, type TimingStates, type Transition, UNKNOWN_HINT } from "./timing-states.ts";

const UNUSED_EDGES: Int32Array = new Int32Array(NODE_SIZE / 4).map((_, i) => {
  const field = (4 * i) % EDGE.size;
  return field === EDGE.outcome ? UNUSED : field === EDGE.cycles ? UNUSED_CYCLES : 0;
});

interface Edge {
  readonly at: number;
  readonly from: TimingState;
  readonly transition: Transition;
}

export class TimingGraph {
  /** The address of the current node. */
  node = 0;
  /** Called before the nodes are forgotten. */
  onClear: (() => void) | undefined = undefined;
  private readonly words: Int32Array;
  private readonly control: Int32Array;
  private readonly pipeline: Pipeline;
  private readonly timingStates: TimingStates;
  private readonly nodeOfState = new Map<TimingState, number>();
  private readonly stateOfNode = new Map<number, TimingState>();
  private edges: Edge[] = [];
  private free = EDGES_AT;

  constructor(state: SpuState, machine: Machine, profile: Profile, timingStates: TimingStates) {
    this.timingStates = timingStates;
    this.words = new Int32Array(state.memory.buffer);
    this.control = state.control;
    this.pipeline = new Pipeline(machine, profile);
    this.enter(0, DRAINED);
  }

  /** Follows the edge for a run of `block`, and returns its cycles. */
  follow(block: Block, outcome: number): number {
    const { words } = this;
    let at = this.node + edgeOffset(block, outcome);
    while (words[(at + EDGE.outcome) >> 2] !== outcome) {
      const link = words[(at + EDGE.link) >> 2];
      if (link !== 0) at = link;
      else if (this.free + EDGE.size + NODE_SIZE > WATCH_AT) {
        this.clear(block.start);
        return this.follow(block, outcome);
      } else at = this.addEdge(at, block, outcome);
    }
    const count = (at + EDGE.count) >> 2;
    if (words[count]++ === -1) words[count + 1]++;
    this.node = words[(at + EDGE.next) >> 2];
    return words[(at + EDGE.cycles) >> 2];
  }

  /** Times the first `length` instructions of a block, which then changed its own code. */
  followPart(block: Block, length: number): number {
    const cycles = this.time(this.current(), block, length, NOT_TAKEN, 1);
    if (this.free + NODE_SIZE > WATCH_AT) this.clear(block.start);
    this.enter(block.start + 4 * length, this.pipeline.save());
    return cycles;
  }

  get profile(): Profile {
    return this.pipeline.profile;
  }

  restart(pc: number, profile: Profile, saved: readonly number[] = DRAINED): void {
    if (profile !== this.pipeline.profile) this.flush();
    this.pipeline.profile = profile;
    if (this.free + NODE_SIZE > WATCH_AT) this.clear(pc);
    this.enter(pc, saved);
  }

  /** Moves the counts into the profile. */
  flush(): void {
    for (const { at, from, transition } of this.edges) {
      const { block, outcome } = transition;
      const weight = this.countOf(at);
      if (weight > 0) this.time(from, block, block.lengthOf(outcome), outcome, weight);
      const count = (at + EDGE.count) >> 2;
      this.words[count] = this.words[count + 1] = 0;
    }
  }

  pendingFlops(): number {
    return this.edges.reduce((sum, { at, transition }) => sum + this.countOf(at) * transition.flops, 0);
  }

  /** Forgets every edge, and keeps the pipeline's state for the block at `pc`. */
  clear(pc: number): void {
    const { pipeline, hint } = this.current();
    this.onClear?.();
    this.flush();
    this.edges = [];
    this.nodeOfState.clear();
    this.stateOfNode.clear();
    this.free = EDGES_AT;
    this.enter(pc, pipeline, hint);
  }

  current(): TimingState {
    return this.stateOf(this.node);
  }

  stateOf(node: number): TimingState {
    return this.stateOfNode.get(node) as TimingState;
  }

  /** For each instruction of a block, the cycles from the block's start until the interpreter would come to it. */
  cyclesBefore(from: TimingState, block: Block): readonly number[] {
    if (from.schedule?.block === block) return from.schedule.cycles;
    const { pipeline } = this;
    pipeline.restore(from.pipeline);
    pipeline.weight = 0;
    const start = pipeline.clock;
    const cycles = [0];
    for (let i = 0; i < block.code.length - 1; i++) {
      pipeline.issue(block.code[i], block.start + 4 * i, NOT_TAKEN);
      cycles.push(pipeline.clock - start);
    }
    from.schedule = { block, cycles };
    return cycles;
  }

  private countOf(edge: number): number {
    const count = (edge + EDGE.count) >> 2;
    return (this.words[count] >>> 0) + this.words[count + 1] * 2 ** 32;
  }

  private time(from: TimingState, block: Block, length: number, outcome: number, weight: number): number {
    const { pipeline } = this;
    pipeline.restore(from.pipeline);
    pipeline.weight = weight;
    const start = pipeline.clock;
    for (let i = 0; i < length; i++) {
      pipeline.issue(block.code[i], block.start + 4 * i, i === length - 1 ? outcome : NOT_TAKEN);
    }
    return pipeline.clock - start;
  }

  private addEdge(tail: number, block: Block, outcome: number): number {
    const { words } = this;
    const from = this.current();
    const transition = from.find(block, outcome) ?? from.add(this.explore(from, block, outcome));
    const at = words[(tail + EDGE.outcome) >> 2] === UNUSED && !transition.needsHint ? tail : this.allocate(EDGE.size);
    if (at !== tail) words[(tail + EDGE.link) >> 2] = at;
    words[(at + EDGE.outcome) >> 2] = outcome;
    words[(at + EDGE.cycles) >> 2] = transition.cycles;
    words[(at + EDGE.next) >> 2] = this.nodeFor(transition.to);
    this.edges.push({ at, from, transition });
    return at;
  }

  private explore(from: TimingState, block: Block, outcome: number): Transition {
    const length = block.lengthOf(outcome);
    const cycles = this.time(from, block, length, outcome, 0);
    let { hint } = from;
    let flops = 0;
    for (let i = 0; i < length; i++) {
      const { instruction } = block.code[i];
      flops += instruction.spec.flops;
      if (instruction.spec.unit === "hint" && !isPrefetch(instruction))
        hint = Math.max(fixedAddress(instruction, block.start + 4 * i), UNKNOWN_HINT);
    }
    const isFixed = outcome !== NOT_TAKEN && (exitOf(outcome) > 0 || block.target >= 0);
    const needsHint = isFixed && hint === UNKNOWN_HINT && this.pipeline.hintedBranch === block.start + 4 * (length - 1);
    const pc = outcome === NOT_TAKEN ? block.next : outcome & WORD_MASK;
    return { block, outcome, cycles, flops, needsHint, to: this.timingStates.at(pc, this.pipeline.save(), hint) };
  }

  private enter(pc: number, saved: readonly number[], hint: number = this.control[HINT_TARGET]): void {
    this.node = this.nodeFor(this.timingStates.at(pc, saved, hint));
  }

  private nodeFor(timingState: TimingState): number {
    let node = this.nodeOfState.get(timingState);
    if (node === undefined) {
      node = this.allocate(NODE_SIZE);
      this.nodeOfState.set(timingState, node);
      this.stateOfNode.set(node, timingState);
    }
    return node;
  }

  /** Gives the address of some unused edges. */
  private allocate(size: number): number {
    const first = this.free;
    this.free += size;
    this.words.set(UNUSED_EDGES.subarray(0, size >> 2), first >> 2);
    return first;
  }
}
