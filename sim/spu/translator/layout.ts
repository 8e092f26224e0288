// The translator's part of an SPU's memory.

import { LOCAL_STORE_SIZE } from "../../isa/encoding.ts";
import { TRANSLATOR_AT } from "../state.ts";
import { type Block, exitOf, MAX_SIDE_EXITS } from "./block.ts";

/** A byte for each quadword of local store, set where it holds a known block. */
export const CODE_MAP_AT: number = TRANSLATOR_AT;
export const CODE_MAP_END: number = LOCAL_STORE_SIZE / 16;
/** Its first bytes are repeated after its end, so that a vector load from it wraps as addresses do. */
export const CODE_MAP_SIZE: number = CODE_MAP_END + 16;
/** Quadwords in which a block keeps values for the multiply-adds that it has put off. */
export const SCRATCH_AT: number = CODE_MAP_AT + CODE_MAP_SIZE;
export const SCRATCH_SLOTS = 3 * 1024;
/** The words of the tables for `frest` and `frsqest`. */
export const RECIPROCALS_AT: number = SCRATCH_AT + 16 * SCRATCH_SLOTS;
export const RECIPROCAL_ROOTS_AT: number = RECIPROCALS_AT + 4 * 32;
/** The patterns of `cbd` and its like. */
export const INSERTIONS_AT: number = RECIPROCAL_ROOTS_AT + 4 * 64;
/** Any 16 bytes in a row here are the indexes of a rotation by bytes, or of a shift by up to 32 bytes either way. */
export const ROTATIONS_AT: number = INSERTIONS_AT + 4 * 256;
export const SHIFTS_AT: number = ROTATIONS_AT + 32;
/** A quadword for each immediate of ten bits, spread over words and over halves, and for each byte. */
export const IMMEDIATES_AT: number = SHIFTS_AT + 80;
export const EDGES_AT: number = IMMEDIATES_AT + 16 * (1024 + 1024 + 256);

/** Byte offsets in an edge of the timing graph. COUNT has 64 bits; LINK leads to an edge with another outcome. */
export const EDGE = { outcome: 0, next: 4, cycles: 8, link: 12, count: 16, size: 24 } as const;
/** A node has an edge for not taken, one for the last branch, and one for each side exit. */
export const NODE_SIZE: number = (2 + MAX_SIDE_EXITS) * EDGE.size;

/** Where in a node the list of edges starts that holds an outcome. An indirect branch also uses the spare places. */
export function edgeOffset({ target, sideExits }: Block, outcome: number): number {
  const exit = exitOf(outcome);
  const spare = exit === 0 && target < 0 ? (outcome >> 2) % (1 + MAX_SIDE_EXITS - sideExits.length) : 0;
  return EDGE.size * (spare > 0 ? 1 + sideExits.length + spare : 1 + exit);
}

/** The outcome of an edge that has not been used. */
export const UNUSED = -2;
/** Its cycles, which no budget can pay. */
export const UNUSED_CYCLES = 0x7fffffff;
