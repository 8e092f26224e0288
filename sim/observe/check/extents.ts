// The arrays, variables and heap blocks of a running SPU program, and which of them each register points into.
//
// An address alone does not show an overrun, since one array ends where the next begins. So a register is tagged when it
// is made from a symbol, from the stack pointer or by malloc, and the tag follows it through additions and spills. A tag
// is dropped wherever there is doubt: a lost tag can hide an overrun, but never makes one up.

import { type Instruction, LOCAL_STORE_SIZE } from "../../isa/encoding.ts";
import type { Spe } from "../../spu/spe.ts";
import type { StackArray } from "../../toolchain/debug-info.ts";
import { symbolAt } from "../../toolchain/program.ts";
import type { Call } from "../debug/calls.ts";

export interface Extent {
  readonly kind: "static" | "stack" | "heap";
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Of a heap block: the call that made it, and the one that freed it. */
  readonly madeAt?: number;
  freedAt?: number;
  /** Of a stack array: an access has fallen inside it, so the pointer is not just the end of the array before. */
  confirmed?: boolean;
}

/** The tag of a distance between two objects. What it is added to may point anywhere. */
const UNKNOWN: Extent = { kind: "static", name: "", start: 0, end: LOCAL_STORE_SIZE };
const STACK_POINTER = 1;
const FRAME_POINTER = 127;
/** Shuffle patterns that keep the preferred word of the first operand, and of the second. */
const KEEPS_FIRST = 0x00010203;
const KEEPS_SECOND = 0x10111213;

type Tag = Extent | undefined;

function either(a: Tag, b: Tag): Tag {
  return a && b ? UNKNOWN : (a ?? b);
}

export class Extents {
  readonly tags: Tag[] = new Array(128).fill(undefined);
  private readonly spe: Spe;
  private readonly calls: readonly Call[];
  /** The tag of the preferred word of each quadword that was stored whole. */
  private readonly stored = new Map<number, Extent>();
  /** The static object that an instruction names. */
  private readonly named = new Map<number, Extent>();
  /** The arrays in the frame of the function that holds an instruction. */
  private readonly frames = new Map<number, readonly StackArray[]>();

  constructor(spe: Spe, calls: readonly Call[]) {
    this.spe = spe;
    this.calls = calls;
    const objects = spe.program.symbols.filter(({ kind, size }) => kind === "object" && size > 0);
    const at = new Map(
      objects.map(({ name, address, size }): [number, Extent] => [
        address,
        { kind: "static", name, start: address, end: address + size },
      ]),
    );
    for (const [pc, address] of spe.program.references ?? [])
      if (at.has(address)) this.named.set(pc, at.get(address) as Extent);
  }

  /** What the address of a load or store was made from. */
  target({ spec, ra, rb }: Instruction): Tag {
    const { opcodeBits } = spec.format;
    const tag =
      opcodeBits === 8
        ? this.tags[ra]
        : opcodeBits === 11
          ? either(this.tags[ra], this.tags[rb])
          : this.named.get(this.spe.state.pc);
    return tag === UNKNOWN ? undefined : tag;
  }

  load(register: number, address: number): void {
    this.tags[register] = this.stored.size > 0 ? this.stored.get(address) : undefined;
  }

  store(register: number, address: number): void {
    const tag = this.tags[register];
    if (tag) this.stored.set(address, tag);
    else if (this.stored.size > 0) this.stored.delete(address);
  }

  /** Something other than the SPU has written these bytes. */
  overwritten(start: number, end: number): void {
    for (const address of this.stored.keys()) if (address + 4 > start && address < end) this.stored.delete(address);
  }

  /** The quadwords that hold a tag. */
  get storedAt(): Iterable<number> {
    return this.stored.keys();
  }

  /** Whether an instruction's tag may depend on its operands' values, and not just on their tags. */
  dependsOnValues({ spec: { mnemonic }, ra, rb, reads }: Instruction): boolean {
    if (mnemonic === "a" || mnemonic === "ai") return reads.includes(STACK_POINTER) || reads.includes(FRAME_POINTER);
    if (mnemonic === "rotqby") return this.tags[ra] !== undefined;
    return ["and", "sf", "selb", "shufb"].includes(mnemonic) && (this.tags[ra] ?? this.tags[rb]) !== undefined;
  }

  /** Comes before any other instruction that writes a register. */
  step(instruction: Instruction): void {
    const { writes } = instruction;
    this.tags[writes] = writes === STACK_POINTER ? undefined : this.resultOf(instruction);
  }

  private resultOf({ spec, ra, rb, rc, imm }: Instruction): Tag {
    const { tags } = this;
    const { state } = this.spe;
    switch (spec.mnemonic) {
      case "ila":
        return this.named.get(state.pc);
      case "ai":
        return tags[ra] ?? (this.isFrame(ra) ? this.stackArrayAt(state.preferred(ra) + imm) : undefined);
      case "a":
        return this.isFrame(rb)
          ? this.stackArrayAt(state.preferred(ra) + state.preferred(rb))
          : either(tags[ra], tags[rb]);
      case "ori":
        return tags[ra];
      case "or":
        return either(tags[ra], tags[rb]);
      // A mask with its high bits set aligns a pointer. Any other makes a small number of it.
      case "andi":
        return imm < 0 ? tags[ra] : undefined;
      case "and":
        return state.preferred(rb) < 0 ? tags[ra] : state.preferred(ra) < 0 ? tags[rb] : undefined;
      case "sf": {
        const tag = tags[rb];
        if (tags[ra]) return tags[ra] === tag ? undefined : UNKNOWN;
        return tag && (state.preferred(rb) - state.preferred(ra) >= tag.start - 16 ? tag : UNKNOWN);
      }
      case "sfi":
      case "nor":
      case "xor":
        return (tags[ra] ?? (spec.mnemonic === "sfi" ? undefined : tags[rb])) && UNKNOWN;
      case "selb":
        return state.preferred(rc) === 0 ? tags[ra] : state.preferred(rc) === -1 ? tags[rb] : undefined;
      case "shufb":
        return state.preferred(rc) === KEEPS_FIRST
          ? tags[ra]
          : state.preferred(rc) === KEEPS_SECOND
            ? tags[rb]
            : undefined;
      case "rotqby":
        return (state.preferred(rb) & 15) === 0 ? tags[ra] : undefined;
      default:
        return undefined;
    }
  }

  private isFrame(register: number): boolean {
    const { state } = this.spe;
    // In a function without arrays of variable length, register 127 is an ordinary one, and then names no array.
    return (
      register === STACK_POINTER ||
      (register === FRAME_POINTER && state.preferred(register) >= state.preferred(STACK_POINTER))
    );
  }

  /** The running function's array that this address stands for. The address is not yet rounded down to its alignment. */
  private stackArrayAt(address: number): Tag {
    const { program, state } = this.spe;
    let arrays = this.frames.get(state.pc);
    if (!arrays) {
      const owner = symbolAt(program, state.pc)?.name;
      arrays = program.debug?.stackArrays?.filter(({ symbol }) => symbol === owner) ?? [];
      this.frames.set(state.pc, arrays);
    }
    const top = this.calls.at(-1)?.stackPointer ?? 0;
    const array = arrays.find(({ offset }) => top + offset === address);
    if (!array) return undefined;
    const start = address & -array.align;
    return { kind: "stack", name: array.name, start, end: start + array.size };
  }
}
