// What a block does with its registers, as far as that decides where the translator keeps them.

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

/** The indexes of the loads and stores from `first` on that are relative to a register's present value. */
export function sharingBase({ code }: Block, base: number, first: number): number[] {
  const indexes = [];
  for (let index = first; index < code.length; index++) {
    const { spec, ra, writes } = code[index].instruction;
    if (ra === base && (spec.mnemonic === "lqd" || spec.mnemonic === "stqd")) indexes.push(index);
    if (writes === base) break;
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

/** By the index of each member. */
export function groupAccesses(block: Block): Map<number, AccessGroup> {
  const groups = new Map<number, AccessGroup>();
  for (const [first, { instruction }] of block.code.entries()) {
    if (groups.has(first) || !/^(lq|stq)d$/.test(instruction.spec.mnemonic)) continue;
    const members = sharingBase(block, instruction.ra, first);
    if (members.length < LEAST_SHARING) continue;
    const offsets = members.map((index) => block.code[index].instruction.imm);
    const group = { first, lowest: Math.min(...offsets), span: Math.max(...offsets) - Math.min(...offsets) };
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
