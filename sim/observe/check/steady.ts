// Lets translated code run the loops in which memory-use.ts would have nothing new to note.
//
// It follows one iteration of a block that branches to itself. The loop is steady if that iteration leaves each register's
// shadow as it found it, whatever the values, and only loads and stores clean ones. Then every later iteration does the same,
// for as long as each access stays among clean quadwords of its own array. Translated code is confined to those.
// The invariant: wherever translated code leaves the loop, the shadows are set to what stepping would have made them.

import { fixedAddress, type Instruction } from "../../isa/encoding.ts";
import type { SpuState } from "../../spu/state.ts";
import type { AccessWatch, Bounds } from "../../spu/watch.ts";
import type { Extent } from "./extents.ts";
import { type MemoryUse, SHUFFLED, type Target } from "./memory-use.ts";
import { type Origin, SCALAR_BYTE } from "./poison.ts";
import { ALL_BYTES } from "./registers.ts";

/** A loop is followed after this many iterations in a row. Each failure doubles that, up to a limit. */
const LEAST_TURNS = 3;
const MOST_TURNS = 1024;
/** Translated code that ends within fewer cycles than this has not repaid its trial, which then counts as a failure. */
const LEAST_GAIN = 500;

/** What the checker knows of a register. */
interface Shadow {
  readonly tag: Extent | undefined;
  readonly marks: number;
  readonly origin: Origin | undefined;
  readonly computed: boolean;
  readonly merged: number;
}

interface Step {
  readonly instruction: Instruction;
  /** Of a load or a store. */
  readonly target: Target | undefined;
  /** Of the register that it writes. */
  readonly result: Shadow | undefined;
}

function isSame(x: Shadow, y: Shadow): boolean {
  const haveSameMarks = x.marks === y.marks && (x.marks === 0 || (x.origin === y.origin && x.computed === y.computed));
  return x.tag === y.tag && haveSameMarks;
}

export class SteadyLoops {
  private readonly state: SpuState;
  private readonly watch: AccessWatch;
  private readonly use: MemoryUse;
  private readonly patience = new Map<number, number>();
  /** The address of the last block, and how often it has run in a row. */
  private start = -1;
  private turns = 0;
  /** The iteration that is being followed, and the shadows of the registers that it has taken from before. */
  private trial: { readonly steps: Step[]; readonly inputs: Map<number, Shadow | undefined> } | undefined;
  /** The iteration of the loop to which translated code is confined. */
  private steady: readonly Step[] | undefined;
  private since = { time: 0, translatedRuns: 0 };

  constructor(state: SpuState, watch: AccessWatch, use: MemoryUse) {
    this.state = state;
    this.watch = watch;
    this.use = use;
  }

  /** Comes before a block. */
  allowsTranslated(): boolean {
    const { pc, lastPc } = this.state;
    const { steady, trial, start } = this;
    if (steady && pc === start && lastPc === start + 4 * (steady.length - 1)) return true;
    if (steady) this.release(steady);
    this.trial = undefined;
    if (pc !== start) [this.start, this.turns] = [pc, 0];
    else if (trial && this.confine(trial.steps, trial.inputs)) return true;
    else if (++this.turns >= LEAST_TURNS) this.considerTrial();
    return false;
  }

  /** Comes before each instruction that is not translated. */
  step(instruction: Instruction): void {
    if (this.steady) this.release(this.steady);
    const { trial, use } = this;
    if (!trial || !this.isSteady(instruction, trial.steps.length)) {
      this.trial = undefined;
      use.step(instruction);
      return;
    }
    const { reads, writes, spec } = instruction;
    for (const register of reads) if (!trial.inputs.has(register)) trial.inputs.set(register, this.shadowOf(register));
    if (!trial.inputs.has(writes)) trial.inputs.set(writes, undefined);
    const isAccess = spec.unit === "load" || spec.unit === "store";
    const target = isAccess ? use.targetOf(instruction) : undefined;
    if (isAccess && !target) this.trial = undefined;
    use.step(instruction);
    trial.steps.push({ instruction, target, result: writes < 0 ? undefined : this.shadowOf(writes) });
  }

  private considerTrial(): void {
    const patience = this.patience.get(this.start) ?? LEAST_TURNS;
    if (this.turns < patience) return;
    this.turns = 0;
    this.patience.set(this.start, Math.min(2 * patience, MOST_TURNS));
    this.trial = { steps: [], inputs: new Map() };
  }

  /** Whether an instruction comes next in the iteration, and will do the same to the shadows whenever they are the same. */
  private isSteady(instruction: Instruction, index: number): boolean {
    const { extents, poison, isPlain } = this.use;
    const { spec, reads, writes, rt } = instruction;
    if (!isPlain || this.state.pc !== this.start + 4 * index) return false;
    if (spec.unit === "branch" && (writes >= 0 || fixedAddress(instruction, 0) < 0)) return false;
    if (spec.unit === "store" && (poison.bytes[rt] !== 0 || extents.tags[rt])) return false;
    if (writes < 0 || spec.unit === "load") return reads.every((register) => !(poison.bytes[register] & SCALAR_BYTE));
    return !extents.dependsOnValues(instruction) && !poison.dependsOnValues(instruction);
  }

  private confine(steps: readonly Step[], inputs: ReadonlyMap<number, Shadow | undefined>): boolean {
    const { start, state, use } = this;
    const last = steps.at(-1)?.instruction;
    if (last?.spec.unit !== "branch" || fixedAddress(last, start + 4 * (steps.length - 1)) !== start) return false;
    if (state.lastPc !== start + 4 * (steps.length - 1) || !use.isPlain) return false;
    for (const [register, shadow] of inputs) if (shadow && !isSame(shadow, this.shadowOf(register))) return false;
    // A later store may have cleaned the quadword of a load.
    if (steps.some(({ target, result }) => target && result && (result.marks !== 0 || result.tag))) return false;
    const bounds: (Bounds | undefined)[] = [];
    for (const { target } of steps) bounds.push(target && use.cleanBounds(target, bounds));
    if (steps.some(({ target }, index) => target && !bounds[index])) return false;
    this.watch.confine(bounds);
    this.steady = steps;
    this.since = { time: state.time, translatedRuns: state.translatedRuns };
    return true;
  }

  /** Sets the shadows for the instruction at which translated code has ended. */
  private release(steps: readonly Step[]): void {
    const { extents, poison, merged } = this.use;
    const { state, since } = this;
    for (const { instruction, result } of steps.slice(0, (state.lastPc - this.start) / 4 + 1)) {
      if (!result) continue;
      extents.tags[instruction.writes] = result.tag;
      poison.set(instruction.writes, result.marks, result.origin, result.computed);
      merged[instruction.writes] = result.merged;
    }
    // Where a pattern changes, the byte that it inserts is not known. Its quadword was loaded within bounds, if at all.
    const written = new Set(steps.map(({ instruction }) => instruction.writes));
    for (const { instruction } of steps) {
      const { spec, writes, rc } = instruction;
      if (spec.mnemonic === "shufb" && written.has(rc) && merged[writes] & ALL_BYTES) merged[writes] = SHUFFLED;
    }
    // A loop is translated only once it has been allowed often.
    const isCold = state.translatedRuns === since.translatedRuns;
    if (isCold || state.time - since.time >= LEAST_GAIN) this.patience.delete(this.start);
    this.use.skipped();
    this.watch.confine(undefined);
    this.steady = undefined;
  }

  private shadowOf(register: number): Shadow {
    const { extents, poison, merged } = this.use;
    const [marks, origin, computed] = [
      poison.bytes[register],
      poison.origins[register],
      poison.computed[register] === 1,
    ];
    return { tag: extents.tags[register], marks, origin, computed, merged: merged[register] };
  }
}
