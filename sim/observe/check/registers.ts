// Follows a doubtful value through an SPU's registers, to see whether the program uses it.
//
// The SPU loads whole quadwords. To read or change one scalar it loads the scalar's neighbours too, and a pipelined loop
// loads one step further than it computes. Neither is a race unless the bytes that are in doubt take part in a result.

import { type Instruction, isMove } from "../../isa/encoding.ts";
import type { SpuState } from "../../spu/state.ts";

/** Sets of a quadword's bytes have bit `n` for byte `n`. */
export const ALL_BYTES = 0xffff;
const PREFERRED_WORD = 0x000f;

/** The bytes of the quadword at `address` from `start` to `end`. */
export function bytesWithin(start: number, end: number, address: number): number {
  const [from, to] = [Math.max(start - address, 0), Math.min(end - address, 16)];
  return from < to ? (1 << to) - (1 << from) : 0;
}

export interface Doubt {
  /** The bytes in doubt, where they were loaded. */
  readonly bytes: number;
  /** Where they were loaded from, or -1. */
  readonly address: number;
  /** Called when the program uses them. */
  readonly used: () => void;
  /** Whether a value that no instruction even looks at counts as used. */
  readonly eager: boolean;
}

interface Holding {
  readonly register: number;
  readonly doubt: Doubt;
  readonly bytes: number;
  /** How the bytes came to where they are. */
  readonly by: "load" | "rotation" | "shuffle";
  seen: boolean;
}

/** The bytes of an operand that an instruction needs if it works on a scalar. */
function scalarBytes({ spec, imm }: Instruction): number {
  if (spec.unit === "double" || spec.unit === "doubleCompare") return 0x00ff;
  if (spec.mnemonic === "xsbh" || (spec.mnemonic === "andi" && imm >>> 8 === 0)) return 0x0008;
  return spec.mnemonic === "xshw" || spec.mnemonic === "and" ? 0x000c : PREFERRED_WORD;
}

export class RegisterWatch {
  holdings: Holding[] = [];
  private readonly state: SpuState;

  constructor(state: SpuState) {
    this.state = state;
  }

  /** Comes after `step` for the instruction that loads the register. */
  add(register: number, doubt: Doubt): void {
    this.holdings.push({ register, doubt, bytes: doubt.bytes, by: "load", seen: !doubt.eager });
  }

  /** Whether a register holds these bytes of the quadword at `address`, just as they were loaded. */
  preserves(register: number, address: number, bytes: number): boolean {
    return this.holdings.some(
      (held) =>
        held.register === register &&
        held.by === "load" &&
        held.doubt.address === address &&
        (bytes & ~held.bytes) === 0,
    );
  }

  /** Comes before an instruction runs. `storesAt` is the address that it stores to, if it does. */
  step(instruction: Instruction, storesAt: number): void {
    const { reads, writes } = instruction;
    if (!this.holdings.some(({ register }) => register === writes || reads.includes(register))) return;
    const next: Holding[] = [];
    const used = new Set<Doubt>();
    for (const held of this.holdings) {
      if (reads.includes(held.register)) {
        held.seen = true;
        const moved = this.move(instruction, held);
        if (!moved && this.uses(instruction, held, storesAt)) used.add(held.doubt);
        if (moved?.bytes) next.push({ ...held, ...moved, register: writes });
      }
      if (held.register !== writes) next.push(held);
      else if (!held.seen) used.add(held.doubt);
    }
    this.holdings = next.filter(({ doubt }) => !used.has(doubt));
    for (const doubt of used) doubt.used();
  }

  /** The program has ended. */
  end(): void {
    for (const { seen, doubt } of this.holdings.splice(0)) if (!seen) doubt.used();
  }

  private uses(instruction: Instruction, { register, doubt, bytes, by }: Holding, storesAt: number): boolean {
    const isStored = storesAt >= 0 && instruction.rt === register;
    // Putting bytes back where they came from is judged as the store that it is.
    if (isStored && storesAt === doubt.address && by === "load") return false;
    return doubt.bytes === ALL_BYTES || (isStored && by === "shuffle") || (bytes & scalarBytes(instruction)) !== 0;
  }

  /** Where the bytes go, if the instruction only moves them. */
  private move(instruction: Instruction, held: Holding): Pick<Holding, "bytes" | "by"> | undefined {
    const { spec, ra, rb, rc, imm } = instruction;
    const { register, bytes, by } = held;
    if (isMove(instruction)) return { bytes, by };
    if (spec.mnemonic === "rotqbyi" || (spec.mnemonic === "rotqby" && rb !== register)) {
      const count = (spec.mnemonic === "rotqby" ? this.state.preferred(rb) : imm) & 15;
      return { bytes: ((bytes | (bytes << 16)) >>> count) & ALL_BYTES, by: by === "load" ? "rotation" : by };
    }
    if (spec.mnemonic !== "shufb" || rc === register) return undefined;
    const result = { bytes: 0, by };
    for (let byte = 0; byte < 16; byte++) {
      const source = this.state.byteOf(rc, byte);
      if (source >= 128 || (source & 16 ? rb : ra) !== register || !((bytes >> (source & 15)) & 1)) continue;
      result.bytes |= 1 << byte;
      if ((source & 15) !== byte) result.by = "shuffle";
    }
    return result;
  }
}
