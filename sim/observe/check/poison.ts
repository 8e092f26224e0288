// Follows bytes that hold no proper value through an SPU's registers: those that nothing wrote, and those that were loaded
// from beyond an array.
//
// Loading such bytes is no mistake. Every scalar comes with its neighbours, and a pipelined loop loads one step too far.
// So the bytes are only marked, the marks move with them, and the caller reports when a marked byte decides something.
// Marks are kept for whole bytes. Where an instruction mixes bits of marked and unmarked bytes, the result is unmarked.

import type { Instruction } from "../../isa/encoding.ts";
import type { SpuState } from "../../spu/state.ts";
import type { Extent } from "./extents.ts";
import { ALL_BYTES } from "./registers.ts";

/** Sets of a quadword's bytes have bit `n` for byte `n`. Every scalar has this byte of the preferred slot. */
export const SCALAR_BYTE = 0x0008;
const LOW_BYTES = 0x8888;

/** The load that marked bytes came from. */
export interface Origin {
  /** The user's instruction: the load, or the call of the library routine that made it. */
  readonly pc: number;
  readonly address: number;
  readonly extent: Extent | undefined;
  /** The load left its extent. Otherwise nothing had written the bytes. */
  readonly outside: boolean;
}

/** Instructions whose every byte, or halfword, depends only on the same one of each operand. */
const BY_BYTES = /^(c(eq|gt|lgt)[bh]i?|(a|sf)hi?|absdb|avgb|cntb)$/;

/** Instructions that move marks by their operands' values. */
const BY_VALUES = /^(andc?|or|selb|shufb|(rotqm?|shlq)by)$/;

/** The words in which the lowest byte is marked. */
function byLowByte(bytes: number): number {
  return ((bytes & LOW_BYTES) >> 3) * 15;
}

/** The words in which every byte is marked. */
function byWholeWord(bytes: number): number {
  return byLowByte(bytes & (bytes << 1) & (bytes << 2) & (bytes << 3));
}

export class Poison {
  /** For each register: its marked bytes, where they came from, and whether arithmetic has been done on them. */
  readonly bytes = new Uint16Array(128);
  readonly origins: (Origin | undefined)[] = new Array(128).fill(undefined);
  readonly computed = new Uint8Array(128);
  private readonly state: SpuState;
  /** The operand whose marks reached the result of the current instruction. */
  private source = -1;

  constructor(state: SpuState) {
    this.state = state;
  }

  set(register: number, bytes: number, origin?: Origin, computed = false): void {
    this.bytes[register] = bytes;
    this.origins[register] = origin;
    this.computed[register] = Number(computed);
  }

  /** Comes before an instruction that writes a register and is no load. */
  step(instruction: Instruction): void {
    const { bytes } = this;
    const { reads, writes } = instruction;
    let any = 0;
    for (let i = 0; i < reads.length; i++) any |= bytes[reads[i]];
    if (any === 0) {
      bytes[writes] = 0;
      return;
    }
    this.source = -1;
    const moved = this.moved(instruction);
    const result = moved ?? this.calculated(instruction);
    if (result === 0) bytes[writes] = 0;
    else this.set(writes, result, this.origins[this.source], moved === undefined || this.computed[this.source] === 1);
  }

  /** Whether an instruction's marks may depend on its operands' values, and not just on their marks. */
  dependsOnValues({ spec, reads }: Instruction): boolean {
    return reads.some((register) => this.bytes[register] !== 0) && BY_VALUES.test(spec.mnemonic);
  }

  /** Notes that these marks of a register reach the result. The operand that reaches a scalar counts most. */
  private from(register: number, reaching: number): number {
    if (reaching !== 0 && (this.source < 0 || (reaching & SCALAR_BYTE) !== 0)) this.source = register;
    return reaching;
  }

  /** The bytes of a register that have this value, or are marked themselves. */
  private bytesEqual(register: number, value: number): number {
    let found = this.bytes[register];
    for (let byte = 0; byte < 16; byte++) if (this.state.byteOf(register, byte) === value) found |= 1 << byte;
    return found;
  }

  /** For an instruction that only moves or masks bytes. */
  private moved({ spec, ra, rb, rc, imm }: Instruction): number | undefined {
    const { bytes, state } = this;
    const count = (): number => (spec.mnemonic.endsWith("i") ? imm : state.preferred(rb));
    switch (spec.mnemonic) {
      case "ori":
        return this.from(ra, imm === 0 ? bytes[ra] : bytes[ra] & 0x3333);
      case "andi":
        return this.from(ra, bytes[ra] & (((imm & 255) === 255 ? LOW_BYTES : 0) | (imm < 0 ? 0x3333 : 0)));
      case "and":
        return (
          this.from(ra, bytes[ra] & this.bytesEqual(rb, 255)) | this.from(rb, bytes[rb] & this.bytesEqual(ra, 255))
        );
      case "andc":
        return this.from(ra, bytes[ra] & this.bytesEqual(rb, 0));
      case "or":
        return this.from(ra, bytes[ra] & this.bytesEqual(rb, 0)) | this.from(rb, bytes[rb] & this.bytesEqual(ra, 0));
      case "rotqby":
      case "rotqbyi":
        return this.from(ra, ((bytes[ra] | (bytes[ra] << 16)) >>> (count() & 15)) & ALL_BYTES);
      case "shlqby":
      case "shlqbyi":
        return this.from(ra, bytes[ra] >>> (count() & 31));
      case "rotqmby":
      case "rotqmbyi":
        return this.from(ra, (bytes[ra] << (-count() & 31)) & ALL_BYTES);
      case "selb": {
        const known = ~bytes[rc];
        const chosen =
          this.from(ra, bytes[ra] & known & this.bytesEqual(rc, 0)) |
          this.from(rb, bytes[rb] & known & this.bytesEqual(rc, 255));
        return chosen | this.from(rc, bytes[rc]);
      }
      case "shufb": {
        let result = 0;
        for (let byte = 0; byte < 16; byte++) {
          const pick = state.byteOf(rc, byte);
          const register = pick & 16 ? rb : ra;
          if (pick < 128) result |= this.from(register, ((bytes[register] >> (pick & 15)) & 1) << byte);
        }
        return result;
      }
      default:
        return undefined;
    }
  }

  private calculated({ spec, reads, ra }: Instruction): number {
    const { mnemonic, unit } = spec;
    const { bytes } = this;
    if (mnemonic === "xswd") return this.from(ra, ((bytes[ra] & 0x8080) >> 7) * 255);
    if (mnemonic === "fesd") return this.from(ra, ((bytes[ra] & 0x0808) >> 3) * 255);
    if (mnemonic.startsWith("fsm")) return this.from(ra, bytes[ra] & SCALAR_BYTE ? ALL_BYTES : 0);
    if (unit === "shuffle" && !mnemonic.startsWith("fr"))
      return this.from(ra, reads.length > 0 && bytes[ra] === ALL_BYTES ? ALL_BYTES : 0);
    const mixesBits = unit === "shift" || mnemonic.startsWith("mpyh") || /^(and|or|nand|nor)/.test(mnemonic);
    const spread =
      BY_BYTES.test(mnemonic) || mnemonic.startsWith("xor")
        ? (marks: number): number => marks
        : mixesBits
          ? byWholeWord
          : byLowByte;
    let result = 0;
    for (const register of reads) result |= this.from(register, spread(bytes[register]));
    return result;
  }
}
