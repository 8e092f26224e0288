// A block: a straight run of instructions, the unit of translation and of timing.
//
// It goes on past a few conditional branches that lead forward, its side exits. So a short `if` costs no block of its own.

import { fixedAddress, LOCAL_STORE_SIZE, WORD_MASK } from "../../isa/encoding.ts";
import { branchCondition } from "../semantics/control.ts";
import type { Decoder, Executable } from "../semantics/index.ts";
import type { SpuState } from "../state.ts";

export const MAX_INSTRUCTIONS = 1024;
export const MAX_SIDE_EXITS = 6;
/** Code after a side exit may be in several blocks, so there is no more of it than this. */
const MAX_TAIL = 64;
/** A longer loop is a block of its own, and its first iteration is not part of the block before it. */
const MAX_PEELED = 24;
/** The outcome of a side exit has the exit's number, from 1, above its target. */
const EXIT_SHIFT: number = Math.log2(LOCAL_STORE_SIZE);

/** The number of the side exit that an outcome stands for. It is 0 for the last branch, and -1 for NOT_TAKEN. */
export const exitOf = (outcome: number): number => outcome >> EXIT_SHIFT;

export interface SideExit {
  /** Of its branch, in the block. */
  readonly index: number;
  readonly target: number;
  readonly outcome: number;
}

function readCode(state: SpuState, decoder: Decoder, start: number): Executable[] {
  const code: Executable[] = [];
  const exits: number[] = [];
  for (let pc = start; code.length < MAX_INSTRUCTIONS && pc < LOCAL_STORE_SIZE; pc += 4) {
    const executable = decoder.decode(state.fetch(pc));
    const { instruction, branch, traps } = executable;
    if (code.push(executable) > exits[0] + MAX_TAIL) return code.slice(0, exits[exits.length - 1]);
    // After `sync`, code that was just stored must be seen; after a write to the stack pointer, its depth.
    if (traps || instruction.writes === 1 || instruction.spec.mnemonic === "sync") break;
    if (!branch) continue;
    const target = fixedAddress(instruction, pc);
    if (target > start && pc - target >= 4 * MAX_PEELED) return code.slice(0, (target - start) / 4);
    if (target <= pc || !branchCondition(instruction) || exits.push(code.length) > MAX_SIDE_EXITS) break;
  }
  return code;
}

export class Block {
  readonly start: number;
  readonly code: readonly Executable[];
  readonly sideExits: SideExit[] = [];
  readonly last: Executable;
  readonly lastPc: number;
  /** Where execution goes when the block does not branch. */
  readonly next: number;
  /** The target that its last instruction names as a branch, or -1. */
  readonly target: number;

  constructor(state: SpuState, decoder: Decoder, start: number) {
    const code = readCode(state, decoder, start);
    this.start = start;
    this.code = code;
    this.last = code[code.length - 1];
    this.lastPc = start + 4 * (code.length - 1);
    this.next = (this.lastPc + 4) & WORD_MASK;
    this.target = this.last.branch ? fixedAddress(this.last.instruction, this.lastPc) : -1;
    for (let index = 0; index < code.length - 1; index++) {
      if (!code[index].branch) continue;
      const target = fixedAddress(code[index].instruction, start + 4 * index);
      this.sideExits.push({ index, target, outcome: target | ((this.sideExits.length + 1) << EXIT_SHIFT) });
    }
  }

  /** How many instructions a run with this outcome has. */
  lengthOf(outcome: number): number {
    return exitOf(outcome) > 0 ? this.sideExits[exitOf(outcome) - 1].index + 1 : this.code.length;
  }

  sideExitAt(index: number): SideExit | undefined {
    return this.sideExits.find((exit) => exit.index === index);
  }

  /** Whether it ends with a call, a return or another indirect branch. */
  get endsWithJump(): boolean {
    return this.last.branch !== undefined && (this.target < 0 || this.last.instruction.writes >= 0);
  }

  /** Whether it ends with a channel's count, which translated code can give while it is known to be 0. */
  get polls(): boolean {
    const { spec, imm, rt } = this.last.instruction;
    return spec.mnemonic === "rchcnt" && imm < 32 && rt !== 1;
  }

  /** Whether it ends with a branch to the link register. */
  get returns(): boolean {
    return this.last.branch !== undefined && this.target < 0 && this.last.instruction.ra === 0;
  }

  /** Whether the local store still holds these instructions. */
  matches(state: SpuState): boolean {
    const { code, start } = this;
    for (let i = 0; i < code.length; i++) if (code[i].instruction.word !== state.fetch(start + 4 * i)) return false;
    return true;
  }
}
