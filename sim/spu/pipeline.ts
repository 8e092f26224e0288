// The SPU's timing: in-order dual issue, latencies, branch hints and instruction fetch. Both engines use this model.
//
// The pipeline's own clock stands still while the SPU waits on a channel, so its state never depends on a wait.
//
// Instruction fetch fills two buffers, each with a line of 32 instructions. It has the lowest claim on the local store's
// one port, so it reads a line only in a cycle with no load, store or hint, and the line arrives some cycles later.
// While free cycles come, two lines wait beyond the instructions that are being issued, since those have left the buffers
// or come from the hint's own. When the buffers run dry, or a branch is mispredicted, they are refilled with the line that
// is needed and one more. So a hinted loop of loads first stalls after three lines, and then after every two.

import { WORD_MASK } from "../isa/encoding.ts";
import type { Machine } from "../machine.ts";
import { COLUMN, COLUMNS, EXECUTIONS, type Profile } from "./profile.ts";
import { NOT_TAKEN } from "./semantics/control.ts";
import type { Executable } from "./semantics/index.ts";

/** The buffers for lines that are fetched in sequence (documented). */
const LINE_BUFFERS = 2;
/** A branch waits for its hint if it comes at least this many instructions later (measured). */
export const HINT_LEAD = 8;
/** A second access to a channel sooner than this after the first is fetched again (measured). */
export const CHANNEL_SPACING = 6;
/** Channels share the scoreboard with the registers. */
const CHANNELS_AT = 128;
const NONE = -1;

const { singleIssue, dualIssue, dependency, doublePrecision, branchMiss, fetch } = COLUMN;

/** Set in a branch's outcome, beside its target, when the last hint named that target. */
export const HINT_MATCHED = 1;

export function branchOutcome(target: number, hintTarget: number): number {
  return target !== NOT_TAKEN && target === hintTarget ? target | HINT_MATCHED : target;
}

export class Pipeline {
  /** The cycle in which the next instruction can issue. */
  clock = 0;
  /** Where cycles are charged, and how many executions each call stands for. */
  profile: Profile;
  weight = 1;
  /** The register that the last instruction waited for, or -1. */
  stalledOn = NONE;
  /** The cycle in which the last instruction issued. */
  issuedAt = 0;
  /** The address of the branch that the last hint is for, or -1. */
  hintedBranch = NONE;

  private readonly machine: Machine;
  /** When each register's value, and each channel, can next be used. */
  private readonly ready = new Float64Array(CHANNELS_AT + 128);
  /** The last instruction was the even half of a pair, and issued in the cycle before `clock`. */
  private pairable = false;
  private linesAhead = LINE_BUFFERS;
  /** When the next line arrives, if `linesAhead` counts one. */
  private nextLineAt = 0;
  /** The last issue cycle left the local store's port free, and `linesAhead` counts the line that it fetched. */
  private justFetched = false;
  private hintReady = 0;
  private sinceHint = HINT_LEAD;
  /** The hint repeats one that is already usable. */
  private hintRenewed = false;

  constructor(machine: Machine, profile: Profile) {
    this.machine = machine;
    this.profile = profile;
  }

  /** Times one instruction. `outcome` is NOT_TAKEN, or what `branchOutcome` gives. */
  issue(executable: Executable, pc: number, outcome: number): void {
    const { machine, ready, profile, weight } = this;
    const { spec, reads, writes, imm } = executable.instruction;
    const row = (pc >> 2) * COLUMNS;
    const start = this.clock;
    profile.table[row + EXECUTIONS] += weight;
    profile.flops += weight * spec.flops;
    if (pc >= profile.end) profile.end = pc + 4;

    let operandsReady = start - 1;
    this.stalledOn = NONE;
    for (let i = 0; i < reads.length; i++) {
      if (ready[reads[i]] <= operandsReady) continue;
      operandsReady = ready[reads[i]];
      if (operandsReady > start) this.stalledOn = reads[i];
    }
    let paired = this.pairable && spec.pipe === "odd" && operandsReady < start;
    if (operandsReady > start) this.stall(row, dependency, operandsReady - start);

    const hinted = pc === this.hintedBranch && executable.branch !== undefined;
    if (hinted && this.sinceHint >= HINT_LEAD && this.hintReady > this.clock - Number(paired)) {
      paired = false;
      this.stall(row, branchMiss, this.hintReady - this.clock);
    }
    if (spec.unit === "channel" && ready[CHANNELS_AT + imm] > this.clock - Number(paired)) {
      this.refetch(row, fetch, machine.branchMissCycles - Number(paired));
      paired = false;
    }

    if (paired) {
      profile.table[row - COLUMNS + singleIssue] -= weight;
      profile.table[row - COLUMNS + dualIssue] += weight;
      if (executable.usesPort && this.justFetched) this.linesAhead--;
    } else {
      profile.table[row + singleIssue] += weight;
      this.justFetched = !executable.usesPort && this.linesAhead < LINE_BUFFERS;
      if (this.justFetched) this.fetchLines(1);
      this.clock++;
    }
    const issued = this.clock - 1;
    this.issuedAt = issued;
    const isDouble = spec.unit === "double";
    if (writes >= 0) ready[writes] = issued + (isDouble ? machine.doubleLatency : spec.latency);
    this.pairable = spec.pipe === "even" && (pc & 4) === 0;
    if (this.sinceHint < HINT_LEAD) this.sinceHint++;

    if (isDouble && machine.doubleStall > 0) this.stall(row, doublePrecision, machine.doubleStall);
    else if (spec.unit === "channel") ready[CHANNELS_AT + imm] = issued + CHANNEL_SPACING;
    else if (spec.unit === "hint" && executable.usesPort) this.setHint(pc + executable.instruction.hint, issued);
    else if (spec.mnemonic === "sync") {
      this.hintedBranch = NONE;
      this.refetch(row, fetch, machine.branchMissCycles - 1);
    }

    const predictedTaken = hinted && (this.hintRenewed || this.hintReady <= issued);
    if (outcome === NOT_TAKEN) {
      if (predictedTaken) this.refetch(row, branchMiss, machine.wrongHintCycles - 1);
      else if ((pc & 127) === 124) this.enterNextLine(row);
    } else if (!(predictedTaken && outcome & HINT_MATCHED)) {
      this.refetch(row, branchMiss, machine.branchMissCycles - (outcome & 64 ? 0 : 1));
    }
  }

  /** All that the timing of later instructions depends on, relative to `clock`. Equal states give equal lists. */
  save(): number[] {
    const { clock, ready } = this;
    const hintWait = this.hintedBranch === NONE ? -1 : Math.max(this.hintReady - clock, -1);
    const waiting = hintWait >= 0;
    const saved = [
      Number(this.pairable),
      this.linesAhead,
      Number(this.pairable && this.justFetched),
      this.hintedBranch,
      hintWait,
      waiting ? this.sinceHint : HINT_LEAD,
      Number(waiting && this.hintRenewed),
      this.linesAhead > 0 ? Math.max(this.nextLineAt - clock, 0) : 0,
    ];
    for (let i = 0; i < ready.length; i++) if (ready[i] >= clock) saved.push(i, ready[i] - clock);
    return saved;
  }

  restore(saved: readonly number[]): void {
    // Moving the clock past every latency is cheaper than clearing the scoreboard.
    this.clock += 1024;
    this.pairable = saved[0] === 1;
    this.linesAhead = saved[1];
    this.justFetched = saved[2] === 1;
    this.hintedBranch = saved[3];
    this.hintReady = this.clock + saved[4];
    this.sinceHint = saved[5];
    this.hintRenewed = saved[6] === 1;
    this.nextLineAt = this.clock + saved[7];
    for (let i = 8; i < saved.length; i += 2) this.ready[saved[i]] = this.clock + saved[i + 1];
  }

  private stall(row: number, cause: number, cycles: number): void {
    this.profile.table[row + cause] += this.weight * cycles;
    this.fetchLines(cycles);
    this.clock += cycles;
    this.pairable = false;
  }

  /** Uses the port for fetch in the next `cycles`, as far as the buffers have room. */
  private fetchLines(cycles: number): void {
    if (this.linesAhead === 0) this.nextLineAt = this.clock + this.machine.fetchStarveCycles;
    this.linesAhead = Math.min(LINE_BUFFERS, this.linesAhead + cycles);
  }

  /** Waits while the buffers are filled afresh. The line that execution goes on in takes one of them. */
  private refetch(row: number, cause: number, cycles: number): void {
    this.stall(row, cause, cycles);
    this.linesAhead = LINE_BUFFERS - 1;
    this.nextLineAt = this.clock;
  }

  private enterNextLine(row: number): void {
    if (this.linesAhead === 0) this.refetch(row, fetch, this.machine.fetchStarveCycles);
    else if (this.nextLineAt > this.clock) this.refetch(row, fetch, this.nextLineAt - this.clock);
    else this.linesAhead--;
  }

  private setHint(branch: number, issued: number): void {
    const address = branch & WORD_MASK;
    this.hintRenewed = address === this.hintedBranch && (this.hintRenewed || this.hintReady <= issued);
    this.hintedBranch = address;
    this.hintReady = issued + this.machine.hintLatency;
    this.sinceHint = 1;
  }
}

/** The state of a pipeline with nothing in flight. */
export const DRAINED: readonly number[] = [0, LINE_BUFFERS, 0, NONE, -1, HINT_LEAD, 0, 0];
