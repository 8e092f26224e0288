// What translated code does for the checker, which would otherwise have to see every load and store.
//
// Each quadword of local store has a guard, which the checker sets while a transfer may touch it. Translated code exits
// before it reaches a guarded quadword. Any other access only leaves a record, for a later transfer to be judged by.
// Translated code does not know the cycle of each instruction, so its record holds the block's first cycle and timing
// state, from which the translator works the cycle out when it is asked for.
//
// The checker can also confine translated code to one loop, and each of that loop's accesses to bounds of its own.

import { LOCAL_STORE_SIZE } from "../isa/encoding.ts";
import { CONFINED, type SpuState, WATCH_AT, WATCH_EPOCH } from "./state.ts";

const QUADWORDS = LOCAL_STORE_SIZE / 16;

/** Bits of a guard: a transfer may be reading the quadword, reading only a part of it, or writing it. */
export const GUARD = { read: 1, partlyRead: 2, written: 4 } as const;
/** A load may go past a transfer that reads its whole quadword. */
export const STOPS_LOADS: number = GUARD.partlyRead | GUARD.written;

/** A record takes 16 bytes: a cycle as a double, an epoch, and a place. */
export const LOADS_AT: number = WATCH_AT;
export const STORES_AT: number = LOADS_AT + LOCAL_STORE_SIZE;
export const SAFE_LOADS_AT: number = STORES_AT + LOCAL_STORE_SIZE;
export const GUARDS_AT: number = SAFE_LOADS_AT + LOCAL_STORE_SIZE;
/** For each instruction of a confined block, three words and a spare: its bounds' start, their size, and `oddBits`. */
export const BOUNDS_AT: number = GUARDS_AT + QUADWORDS;
const [EPOCH, PLACE] = [2, 3];
/** From translated code a place is the timing node, shifted by this, and the index in the block. Otherwise it is `~pc`. */
export const NODE_SHIFT = 7;
/** A node's address is a multiple of 8, which leaves ten bits for the index. */
const INDEX_MASK: number = (8 << NODE_SHIFT) - 1;

export interface Moment {
  readonly pc: number;
  readonly cycle: number;
}

/** The whole quadwords that a load or a store may touch. */
export interface Bounds {
  readonly start: number;
  readonly end: number;
  /** The low bits that its address must not have. */
  readonly oddBits: number;
}

export class AccessWatch {
  readonly guards: Uint8Array;
  /** For each load instruction, the address of its last load that was in no doubt. */
  readonly safeLoads: Int32Array;
  /** Gives an instruction's address, and its cycles from the start of its block. The translator sets it. */
  locate: ((node: number, index: number) => Moment) | undefined;
  private readonly state: SpuState;
  private readonly words: Int32Array;
  private readonly cycles: Float64Array;
  private readonly bounds: Int32Array;

  constructor(state: SpuState) {
    const { buffer } = state.memory;
    this.state = state;
    this.guards = new Uint8Array(buffer, GUARDS_AT, QUADWORDS);
    this.safeLoads = new Int32Array(buffer, SAFE_LOADS_AT, LOCAL_STORE_SIZE / 4).fill(-LOCAL_STORE_SIZE);
    this.words = new Int32Array(buffer, LOADS_AT, 2 * 4 * QUADWORDS);
    this.cycles = new Float64Array(buffer, LOADS_AT, 2 * 2 * QUADWORDS);
    this.bounds = new Int32Array(buffer, BOUNDS_AT, 4 * (INDEX_MASK + 1));
  }

  /** Keeps translated code in the block where it starts, with these bounds for its instructions. With none, it is free. */
  confine(bounds: readonly (Bounds | undefined)[] | undefined): void {
    this.state.control[CONFINED] = Number(bounds !== undefined);
    for (const [index, each] of bounds?.entries() ?? [])
      if (each) this.bounds.set([each.start, each.end - each.start, each.oddBits], 4 * index);
  }

  /** Sets the epoch that translated code records. */
  setEpoch(epoch: number): void {
    this.state.control[WATCH_EPOCH] = epoch;
  }

  /** Records an access by the instruction that is about to run. */
  record(quadword: number, isStore: boolean, epoch: number): void {
    const record = isStore ? quadword + QUADWORDS : quadword;
    this.cycles[2 * record] = this.state.time;
    this.words[4 * record + EPOCH] = epoch;
    this.words[4 * record + PLACE] = ~this.state.pc;
  }

  /** Of the last load or store of a quadword, or 0 if there was none. */
  epochOf(quadword: number, isStore: boolean): number {
    return this.words[4 * (isStore ? quadword + QUADWORDS : quadword) + EPOCH];
  }

  momentOf(quadword: number, isStore: boolean): Moment {
    const record = isStore ? quadword + QUADWORDS : quadword;
    this.resolve(record);
    return { pc: ~this.words[4 * record + PLACE], cycle: this.cycles[2 * record] };
  }

  /** Comes before the translator forgets its timing nodes. */
  resolveAll(): void {
    for (let record = 0; record < 2 * QUADWORDS; record++) this.resolve(record);
  }

  private resolve(record: number): void {
    const place = this.words[4 * record + PLACE];
    if (place <= 0 || !this.locate) return;
    const { pc, cycle } = this.locate((place & ~INDEX_MASK) >> NODE_SHIFT, place & INDEX_MASK);
    this.words[4 * record + PLACE] = ~pc;
    this.cycles[2 * record] += cycle;
  }
}
