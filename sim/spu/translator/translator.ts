// The default engine. It runs a block at a time: cold ones through the interpreter's functions, hot ones as WebAssembly.
//
// It keeps an entry for each block that this SPU has run, and marks the block's quadwords in the code map. A write to a
// marked quadword makes it compare its blocks with the local store, and forget them if one has changed. The invariant:
// after each block, the registers, the local store and the time are what the interpreter would have left.

import { LOCAL_STORE_SIZE, WORD_MASK } from "../../isa/encoding.ts";
import type { Machine } from "../../machine.ts";
import { instantiate, type WasmFunction } from "../../wasm.ts";
import { type Engine, needsAttention } from "../engine.ts";
import type { StepHook } from "../interpreter.ts";
import { HINT_MATCHED } from "../pipeline.ts";
import type { Profile } from "../profile.ts";
import { accessAddress, NOT_TAKEN } from "../semantics/control.ts";
import type { Executable } from "../semantics/index.ts";
import {
  BUDGET,
  CONTROL_AT,
  type FloatMode,
  HINT_TARGET,
  LAST_BLOCK,
  POLL_RESERVE,
  RUN_END,
  type SpuState,
  TIMING_NODE,
} from "../state.ts";
import type { AccessWatch } from "../watch.ts";
import { type Block, exitOf } from "./block.ts";
import type { CodeCache, Region, SharedBlock } from "./code-cache.ts";
import { CODE_MAP_AT, CODE_MAP_END, CODE_MAP_SIZE } from "./layout.ts";
import { dropChanged } from "./patterns.ts";
import { BEFORE_INSTRUCTION, GUARD_FAILED } from "./region.ts";
import { writeTables } from "./tables.ts";
import { TimingGraph } from "./timing-graph.ts";

/** V8 swaps in optimised code only between calls, so a call is kept to this many cycles. */
const MAX_BUDGET = 1 << 19;
/** Stands for an outcome when a block changed its own code and was cut short. */
const CUT_SHORT = -2;

/** An observer that sees each instruction, but for those that it lets translated code run. */
export interface Stepper {
  readonly watch: AccessWatch;
  /** Comes before a block. */
  allowsTranslated(): boolean;
  readonly step: StepHook;
}

/** A region as this SPU runs it, with an entry for each of its blocks. */
interface Instance {
  readonly region: Region;
  readonly run: WasmFunction;
  readonly members: readonly Entry[];
}

/** A block in this SPU's local store. It repeats what every run needs, since SPU work sweeps the host's caches. */
class Entry {
  readonly shared: SharedBlock;
  readonly block: Block;
  readonly start: number;
  readonly next: number;
  readonly lastPc: number;
  readonly isIndirect: boolean;
  /** The last instruction, if it can need the SPU's attention. */
  readonly watched: Executable | undefined;
  /** Its way into a region, if it has one. */
  instance: Instance | undefined = undefined;
  label = 0;
  /** The block that last ran after it. */
  successor: Entry = this;

  constructor(shared: SharedBlock) {
    const { block } = shared;
    const { last } = block;
    this.shared = shared;
    this.block = block;
    this.start = block.start;
    this.next = block.next;
    this.lastPc = block.lastPc;
    this.isIndirect = block.target < 0;
    this.watched = last.traps || last.instruction.writes === 1 ? last : undefined;
  }
}

export class Translator implements Engine {
  /** For handover.ts: a run also ends with the first block that reaches this cycle, and then sets `paused`. */
  pauseAt = Number.POSITIVE_INFINITY;
  paused = false;
  /** Is told of each call and indirect branch. The cache must have `exitsAtJumps`. */
  onJump: ((executable: Executable) => void) | undefined = undefined;
  private readonly state: SpuState;
  private readonly cache: CodeCache;
  private readonly graph: TimingGraph;
  private readonly codeMap: Uint8Array;
  private readonly functions = new WeakMap<Region, WasmFunction>();
  private readonly entries = new Map<number, Entry>();
  private readonly runEnd: Float64Array;
  private stepper: Stepper | undefined = undefined;
  private previous: Entry | undefined = undefined;
  private floatMode: FloatMode;
  /** No known code lies at or above this address. */
  private codeEnd = 0;
  private codeWritten = false;

  constructor(state: SpuState, machine: Machine, cache: CodeCache, profile: Profile) {
    this.state = state;
    this.cache = cache;
    this.graph = new TimingGraph(state, machine, profile, cache.timingStates);
    this.codeMap = new Uint8Array(state.memory.buffer, CODE_MAP_AT, CODE_MAP_SIZE);
    this.floatMode = state.floatMode;
    this.runEnd = new Float64Array(state.memory.buffer, CONTROL_AT + 4 * RUN_END, 1);
    writeTables(state.memory);
  }

  /** The cache must be `watched`. */
  attach(stepper: Stepper): void {
    const { graph, state } = this;
    this.stepper = stepper;
    stepper.watch.locate = (node, index) => {
      const from = graph.stateOf(node);
      const { block } = this.entries.get(from.pc) as Entry;
      return { pc: from.pc + 4 * index, cycle: graph.cyclesBefore(from, block)[index] };
    };
    let resolvedRuns = 0;
    graph.onClear = () => {
      if (state.translatedRuns > resolvedRuns) stepper.watch.resolveAll();
      resolvedRuns = state.translatedRuns;
    };
  }

  run(limit: number): Executable | undefined {
    const { state, graph, stepper } = this;
    const { control } = state;
    for (;;) {
      if (this.codeWritten || this.floatMode !== state.floatMode) this.revalidate();
      let entry = this.entryAt(state.pc);
      let outcome: number;
      const instance = stepper && !stepper.allowsTranslated() ? undefined : (entry.instance ?? this.warm(entry));
      let stepped = stepper !== undefined;
      if (instance) {
        const budget = Math.max(0, Math.min(Math.min(limit, this.pauseAt) - state.time, MAX_BUDGET));
        control[BUDGET] = budget;
        control[POLL_RESERVE] = Math.min(Math.max(state.time + budget - state.pollUntil, 0), budget);
        control[TIMING_NODE] = graph.node;
        this.runEnd[0] = state.time + budget;
        outcome = instance.run(entry.label);
        graph.node = control[TIMING_NODE];
        state.time += budget - control[BUDGET];
        state.translatedRuns++;
        if (outcome === GUARD_FAILED) {
          const shared = instance.region.members[control[LAST_BLOCK]];
          dropChanged(shared.patterns, state);
          state.pc = shared.block.start;
          this.retire(instance.region);
          continue;
        }
        entry = instance.members[control[LAST_BLOCK]];
        stepped &&= outcome <= BEFORE_INSTRUCTION;
        if (outcome <= BEFORE_INSTRUCTION) outcome = this.runCold(entry.block, BEFORE_INSTRUCTION - outcome);
      } else outcome = this.runCold(entry.block, 0);
      if (outcome === CUT_SHORT) continue;

      this.previous = entry;
      state.pc = outcome === NOT_TAKEN ? entry.next : outcome & WORD_MASK;
      state.time += graph.follow(entry.block, state.pc === control[HINT_TARGET] ? outcome | HINT_MATCHED : outcome);
      if (exitOf(outcome) > 0) state.lastPc = entry.start + 4 * (entry.block.lengthOf(outcome) - 1);
      else {
        state.lastPc = entry.lastPc;
        if (outcome !== NOT_TAKEN && entry.isIndirect) this.cache.noteTarget(entry.shared, state.pc);
        if (this.onJump && !stepped && entry.block.endsWithJump) this.onJump(entry.block.last);
        if (entry.watched && needsAttention(state, entry.watched)) return entry.watched;
      }
      if (state.time >= limit && (outcome !== NOT_TAKEN || state.pc === 0)) return undefined;
      this.paused = state.time >= this.pauseAt;
      if (this.paused) return undefined;
    }
  }

  /** The state of the pipeline between two runs, as `Pipeline.save` gives it. */
  get pipelineState(): readonly number[] {
    return this.graph.current().pipeline;
  }

  /** Goes on from `state.pc` after another engine, which may have stored anywhere. */
  takeOver(pipelineState: readonly number[]): void {
    this.graph.restart(this.state.pc, this.graph.profile, pipelineState);
    this.codeWritten = true;
  }

  restart(profile: Profile): void {
    this.graph.restart(this.state.pc, profile);
  }

  written(address: number, size: number): void {
    const end = Math.min(address + size, this.codeEnd);
    for (let at = address & ~15; at < end; at += 16) if (this.codeMap[at >> 4]) this.codeWritten = true;
  }

  pendingFlops(): number {
    return this.graph.pendingFlops();
  }

  flush(): void {
    this.graph.flush();
  }

  /** Interprets a block from the instruction at index `first`. */
  private runCold(block: Block, first: number): number {
    const { state, stepper, graph } = this;
    const { code, start } = block;
    const { time } = state;
    const cycles = stepper && graph.cyclesBefore(graph.current(), block);
    for (let i = first; i < code.length; i++) {
      const { instruction, run, branch } = code[i];
      const pc = start + 4 * i;
      if (cycles) {
        if (i > 0) state.lastPc = pc - 4;
        state.pc = pc;
        state.time = time + cycles[i];
        stepper.step(code[i]);
        state.time = time;
      }
      if (branch) {
        const target = branch(state, pc);
        if (target === NOT_TAKEN) continue;
        return block.sideExitAt(i)?.outcome ?? target;
      }
      run(state, instruction, pc);
      if (instruction.spec.unit !== "store" || !this.codeMap[accessAddress(state, instruction, pc) >> 4]) continue;
      this.codeWritten = true;
      if (i + 1 < code.length && !block.matches(state)) {
        this.forget(start);
        state.time += graph.followPart(block, i + 1);
        state.pc = pc + 4;
        return CUT_SHORT;
      }
    }
    return NOT_TAKEN;
  }

  private entryAt(pc: number): Entry {
    const { previous } = this;
    if (previous?.successor.start === pc) return previous.successor;
    const entry = this.entries.get(pc) ?? this.adopt(this.cache.blockAt(this.state, pc));
    if (previous) previous.successor = entry;
    return entry;
  }

  private adopt(shared: SharedBlock): Entry {
    const { start, lastPc } = shared.block;
    const entry = new Entry(shared);
    this.entries.set(start, entry);
    this.codeMap.fill(1, start >> 4, (lastPc >> 4) + 1);
    this.codeMap.copyWithin(CODE_MAP_END, 0);
    this.codeEnd = Math.min(Math.max(this.codeEnd, lastPc + 16), LOCAL_STORE_SIZE);
    return entry;
  }

  private warm(entry: Entry): Instance | undefined {
    const region = this.cache.warm(this.state, entry.shared);
    if (!region) return undefined;
    const run =
      this.functions.get(region) ?? instantiate(region.module, this.state.memory, (word) => this.interpret(word));
    this.functions.set(region, run);
    const members = region.members.map((shared) => this.entries.get(shared.block.start) ?? this.adopt(shared));
    const instance = { region, run, members };
    for (const [label, member] of members.entries()) if (!member.instance) Object.assign(member, { instance, label });
    return instance;
  }

  private retire(region: Region): void {
    region.stale = true;
    for (const entry of this.entries.values()) if (entry.instance?.region === region) entry.instance = undefined;
  }

  /** Runs an instruction that has no template. None of those depends on its address. */
  private interpret(word: number): void {
    const { run, instruction } = this.cache.decoder.decode(word);
    run(this.state, instruction, 0);
  }

  /** A write to data that shares a quadword with code changes no block, and costs only this check. */
  private revalidate(): void {
    const { state } = this;
    this.codeWritten = false;
    if (this.floatMode !== state.floatMode) this.forget(state.pc);
    for (const { shared } of this.entries.values()) if (!shared.block.matches(state)) this.forget(state.pc);
  }

  private forget(pc: number): void {
    this.graph.clear(pc);
    this.entries.clear();
    this.previous = undefined;
    this.codeMap.fill(0);
    this.codeEnd = 0;
    this.floatMode = this.state.floatMode;
  }
}
