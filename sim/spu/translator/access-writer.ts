// Writes the WebAssembly for the loads and stores of one block.
//
// Translated code never changes code. A store first looks its address up in the code map. If code lies there, the block
// spills its registers and exits before the store, and the translator interprets the rest of it. It does the same before
// a group of accesses that would wrap around the end of the local store.

import { fixedAddress, type Instruction, LOCAL_STORE_SIZE, QUAD_MASK } from "../../isa/encoding.ts";
import { type Code, flow, i32, local, unlikely, v128 } from "../../wasm.ts";
import type { Block } from "./block.ts";
import { type AccessGroup, groupAccesses, sharingBase } from "./dataflow.ts";
import { CODE_MAP_AT } from "./layout.ts";
import type { Registers } from "./registers.ts";
import { watchAccess } from "./watched.ts";

/** For fewer stores than this, a byte of the code map for each costs less than a vector of it. */
const LEAST_NEIGHBOURS = 3;

/** Leaves the region before the instruction at an address, from inside one `if`. */
export type ExitBefore = (pc: number) => Code;

export class AccessWriter {
  private readonly block: Block;
  private readonly registers: Registers;
  private readonly exitBefore: ExitBefore;
  private readonly groups: ReadonlyMap<number, AccessGroup>;
  /** Stores that an earlier one has looked up in the code map. */
  private readonly checkedStores = new Set<number>();

  constructor(block: Block, registers: Registers, exitBefore: ExitBefore, mayGroup: boolean) {
    this.block = block;
    this.registers = registers;
    this.exitBefore = exitBefore;
    this.groups = mayGroup && !registers.target.watched ? groupAccesses(block) : new Map();
  }

  /** Whether translated code may leave the block before the instruction at an index, or by its branch. */
  mayExit(index: number): boolean {
    const { unit } = this.block.code[index].instruction.spec;
    const isChecked = unit === "load" && (this.registers.target.watched || this.groups.get(index)?.first === index);
    return unit === "branch" || unit === "store" || isChecked;
  }

  /** With `keepsAddress`, later instructions can read its words from the local store. */
  writeLoad(instruction: Instruction, pc: number, keepsAddress: boolean): void {
    const { registers } = this;
    const { rt } = instruction;
    const [base, offset] = this.locate(instruction, pc);
    const from = keepsAddress ? registers.locals.word(`from ${rt}`) : undefined;
    if (from) registers.emit(local.set(from, i32.add(base, i32.const(offset))));
    registers.set(rt, v128.load(base, offset));
    if (from) registers.factsOf(rt).loadedFrom = local.get(from);
  }

  /** The address of a load or a store, as a base that is cheap to use twice and an offset. It may exit first. */
  private locate(instruction: Instruction, pc: number): [base: Code, offset: number] {
    const { registers } = this;
    const { locals, target } = registers;
    const index = (pc - this.block.start) / 4;
    const group = this.groups.get(index);
    if (group) {
      const base = locals.word(`base ${instruction.ra}`);
      if (group.first === index) {
        const lowest = local.tee(base, this.address({ ...instruction, imm: group.lowest }, pc));
        const wraps = i32.geU(lowest, i32.const(LOCAL_STORE_SIZE - group.span));
        registers.emit(flow.if(unlikely(wraps), registers.sideExit(), this.exitBefore(pc)));
      }
      return [local.get(base), instruction.imm - group.lowest];
    }
    const raw = locals.word("address");
    registers.emit(local.set(raw, this.rawAddress(instruction, pc)));
    const access = { raw: local.get(raw), isStore: instruction.spec.unit === "store", pc, index };
    if (target.watched) registers.emit(watchAccess(locals, access, this.exitBefore(pc)));
    return [i32.and(local.get(raw), i32.const(QUAD_MASK)), 0];
  }

  writeStore(instruction: Instruction, pc: number): void {
    const { registers } = this;
    const index = (pc - this.block.start) / 4;
    const [base, offset] = this.locate(instruction, pc);
    const value = registers.get(instruction.rt);
    if (!this.checkedStores.has(index)) {
      const [quadword, mapAt] = [i32.shrU(base, i32.const(4)), CODE_MAP_AT + offset / 16];
      const neighbours = this.neighbouringStores(instruction, index);
      const isCode = neighbours
        ? v128.anyTrue(v128.and(v128.load(quadword, mapAt), v128.const(neighbours)))
        : i32.load8(quadword, mapAt);
      registers.emit(flow.if(unlikely(isCode), registers.sideExit(), this.exitBefore(pc)));
    }
    registers.emit(v128.store(base, offset, value));
    registers.forgetAddresses();
  }

  /** Which of the 16 quadwords from a store's own the block goes on to store to, if that is enough to check as one. */
  private neighbouringStores({ spec, ra, imm }: Instruction, first: number): number[] | undefined {
    if (spec.mnemonic !== "stqd") return undefined;
    const quadwords = new Array<number>(16).fill(0);
    const stores = sharingBase(this.block, ra, first).filter((index) => {
      const { instruction } = this.block.code[index];
      const distance = (instruction.imm - imm) / 16;
      if (instruction.spec.unit !== "store" || distance < 0 || distance >= 16) return false;
      quadwords[distance] = 1;
      return true;
    });
    if (stores.length < LEAST_NEIGHBOURS) return undefined;
    for (const store of stores) this.checkedStores.add(store);
    return quadwords;
  }

  address(instruction: Instruction, pc: number): Code {
    return i32.and(this.rawAddress(instruction, pc), i32.const(QUAD_MASK));
  }

  private rawAddress(instruction: Instruction, pc: number): Code {
    const fixed = fixedAddress(instruction, pc);
    if (fixed >= 0) return i32.const(fixed & QUAD_MASK);
    const { spec, ra, rb, imm } = instruction;
    const offset = spec.format.reads.includes("rb") ? this.registers.getWord(rb) : i32.const(imm);
    return i32.add(this.registers.getWord(ra), offset);
  }
}
