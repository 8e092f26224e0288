// What an SPU's instructions can see, in one WebAssembly memory that both engines work on.
//
// Registers are stored as memory is (see bytes.ts): a register is one little-endian 128-bit number, so word 0, the
// preferred slot, is host lane 3.

import { Bytes } from "../bytes.ts";
import { LOCAL_STORE_SIZE } from "../isa/encoding.ts";

/** After the local store there is room for a mirror of its start, as far as the offsets of two `lqd` can differ. */
const MIRROR_SIZE = 0x4000;

/** Byte offsets in the memory. The local store starts at 0. */
export const REGISTERS_AT = LOCAL_STORE_SIZE + MIRROR_SIZE;
export const CONTROL_AT = REGISTERS_AT + 129 * 16;
/** From here on the memory is the translator's. */
export const TRANSLATOR_AT = REGISTERS_AT + 0x1000;
/** From here on it is for watch.ts. The host gives it no pages unless the checker runs. */
export const WATCH_AT = 0x400000;
export const MEMORY_SIZE = WATCH_AT + 0xd0000;

/** A register beyond the 128, for an instruction's intermediate values. */
export const SCRATCH = 128;

/** Indexes of `control`: state that translated code reads or writes. */
export const HINT_TARGET = 0;
/** The lowest stack pointer so far. A write to register 1 below it ends the engine's run. */
export const STACK_LOW = 1;
/** The five parameters of the next MFC command, in channel order. */
export const COMMAND_PARAMETERS = 2;
export const TIMING_NODE = 7;
export const BUDGET = 8;
export const LAST_BLOCK = 9;
/** For watch.ts: the cycle in which the budget ends, as a double, the checker's epoch, and whether a loop is confined. */
export const RUN_END = 10;
export const WATCH_EPOCH = 12;
export const CONFINED = 13;
/** A bit for each channel whose count is 0 until `pollUntil`, and the budget that is left by then. */
export const EMPTY_CHANNELS = 14;
export const POLL_RESERVE = 15;

/**
 * How doubles behave. `ieee` is IEEE 754 rounded to nearest. `strict` reads subnormal inputs as zero, like the chip.
 * `flags` adds the rounding modes and sticky flags, which only `fscrrd` and `fscrwr` can reach.
 */
export type FloatMode = "ieee" | "strict" | "flags";

export class SpuState {
  readonly memory = new WebAssembly.Memory({ initial: MEMORY_SIZE >> 16, maximum: MEMORY_SIZE >> 16 });
  readonly localStore = new Bytes(new Uint8Array(this.memory.buffer, 0, LOCAL_STORE_SIZE));
  /** The local store's words in host order: the word at address `a` is `[(a >> 2) ^ 3]`. */
  readonly storeWords = new Int32Array(this.memory.buffer, 0, LOCAL_STORE_SIZE / 4);

  readonly bytes = new Uint8Array(this.memory.buffer, REGISTERS_AT, 129 * 16);
  readonly halves = new Int16Array(this.memory.buffer, REGISTERS_AT, 129 * 8);
  readonly words = new Int32Array(this.memory.buffer, REGISTERS_AT, 129 * 4);
  readonly doubles = new Float64Array(this.memory.buffer, REGISTERS_AT, 129 * 2);
  /** The registers as big-endian memory: register `r` starts at offset `16 * r`. */
  readonly registers = new Bytes(this.bytes);
  readonly control = new Int32Array(this.memory.buffer, CONTROL_AT, 16);
  /** In host lane order, like a register. */
  readonly fpscr = new Int32Array(4);

  pc = 0;
  /** The address of the instruction that ended the engine's last run. */
  lastPc = 0;
  /** The cycle at which the next instruction can issue. */
  time = 0;
  pollUntil = 0;
  floatMode: FloatMode = "ieee";
  fastFp = false;
  /** How often translated code has been entered. Tests use it to prove that the translator ran. */
  translatedRuns = 0;
  srr0 = 0;
  interruptsEnabled = false;
  /** Whether an enabled event is pending, as `bisled` sees it. */
  eventPending = false;

  /** Whether single-precision arithmetic is the host's. A program that can see the FPSCR always gets the chip's. */
  get hostSingles(): boolean {
    return this.fastFp && this.floatMode !== "flags";
  }

  preferred(register: number): number {
    return this.words[register * 4 + 3];
  }

  /** Byte 0 is the most significant. */
  byteOf(register: number, byte: number): number {
    return this.bytes[16 * register + 15 - byte];
  }

  /** Sets the preferred slot, and clears the rest. */
  setScalar(register: number, value: number): void {
    const { words } = this;
    const at = register * 4;
    words[at] = words[at + 1] = words[at + 2] = 0;
    words[at + 3] = value;
  }

  fetch(address: number): number {
    return this.storeWords[(address >> 2) ^ 3];
  }
}
