// What a block does with its registers, as far as that decides where the translator keeps them.

import type { Instruction } from "../../isa/encoding.ts";
import type { Block } from "./block.ts";

/** For fewer loads and stores than this, an address for each costs less than one for all. */
const LEAST_SHARING = 4;

/** The registers that a block reads before it writes them. */
export function inputsOf(block: Block): Set<number> {
  const inputs = new Set<number>();
  const written = new Set<number>();
  for (const { instruction } of block.code) {
    for (const register of instruction.reads) if (!written.has(register)) inputs.add(register);
    written.add(instruction.writes);
  }
  return inputs;
}

/** Whether it is a load or a store at a register plus a constant. */
const isDisplaced = ({ spec }: Instruction): boolean => spec.mnemonic === "lqd" || spec.mnemonic === "stqd";

/** The indexes of the loads and stores from `first` on that are relative to a register's present value. */
export function sharingBase({ code }: Block, base: number, first: number): number[] {
  const indexes = [];
  for (let index = first; index < code.length; index++) {
    const { instruction } = code[index];
    if (instruction.ra === base && isDisplaced(instruction)) indexes.push(index);
    if (instruction.writes === base) break;
  }
  return indexes;
}

/** Loads and stores that take their addresses from one, which the first of them computes. */
export interface AccessGroup {
  readonly first: number;
  /** The least of their offsets, and how far the others lie beyond it. */
  readonly lowest: number;
  readonly span: number;
}

/** `members` are the indexes of its instructions, in order. */
export function groupOf({ code }: Block, members: readonly number[]): AccessGroup {
  const offsets = members.map((index) => code[index].instruction.imm);
  const lowest = Math.min(...offsets);
  return { first: members[0], lowest, span: Math.max(...offsets) - lowest };
}

/** By the index of each member. */
export function groupAccesses(block: Block): Map<number, AccessGroup> {
  const groups = new Map<number, AccessGroup>();
  for (const [first, { instruction }] of block.code.entries()) {
    if (groups.has(first) || !isDisplaced(instruction)) continue;
    const members = sharingBase(block, instruction.ra, first);
    if (members.length < LEAST_SHARING) continue;
    const group = groupOf(block, members);
    for (const index of members) groups.set(index, group);
  }
  return groups;
}

/** Whether translated code may leave a block before the instruction at an index, or by its branch. */
export type MayExit = (index: number) => boolean;

/** The registers that a block first writes after a way out. That exit must keep their earlier values. */
export function writtenAfterExit({ code }: Block, mayExit: MayExit): number[] {
  const writes = code.map(({ instruction }) => instruction.writes);
  const exit = code.findIndex((_, index) => mayExit(index));
  return writes.filter((register) => register >= 0 && writes.indexOf(register) >= exit);
}

/** The indexes of the instructions whose results are still in their registers at some way out of the block. */
export function lastingResults({ code }: Block, mayExit: MayExit): Set<number> {
  const [lasting, overwritten] = [new Set<number>(), new Set<number>()];
  for (let index = code.length - 1; index >= 0; index--) {
    const { writes } = code[index].instruction;
    if (writes >= 0 && !overwritten.has(writes)) lasting.add(index);
    overwritten.add(writes);
    if (mayExit(index)) overwritten.clear();
  }
  return lasting;
}
