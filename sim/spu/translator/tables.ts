// The constant tables that translated code reads from an SPU's memory.

import { once } from "../../once.ts";
import { RECIPROCAL_ROOTS, RECIPROCALS } from "../semantics/single.ts";
import {
  EDGES_AT,
  IMMEDIATES_AT,
  INSERTIONS_AT,
  RECIPROCAL_ROOTS_AT,
  RECIPROCALS_AT,
  ROTATIONS_AT,
  SHIFTS_AT,
} from "./layout.ts";
import { eachByte } from "./vectors.ts";

/** The sizes of the scalars that `cbd`, `chd`, `cwd` and `cdd` insert. */
export const INSERTED_SIZES: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4, d: 8 };

/** Where the 16 patterns lie that insert a scalar of this size, by the low bits of its address. */
export const insertionsAt = (size: number): number => INSERTIONS_AT + 256 * Math.log2(size);

/** The byte of a register, counted from its most significant, that goes to byte `i` in host order of such a scalar. */
export const insertedByte = (size: number, i: number): number => Math.max(0, 4 - size) + ((15 - i) % size);

/** Where an immediate of ten bits lies, spread over lanes of 1, 2 or 4 bytes. */
export function immediateAt(size: number, value: number): number {
  return IMMEDIATES_AT + 16 * (size === 1 ? 2048 + (value & 255) : 256 * (size & 4) + (value & 1023));
}

const tables: () => Uint8Array = once(() => {
  const bytes = new Uint8Array(EDGES_AT);
  const [halves, words] = [new Int16Array(bytes.buffer), new Int32Array(bytes.buffer)];
  const indexes = eachByte((i) => i);
  words.set(RECIPROCALS, RECIPROCALS_AT / 4);
  words.set(RECIPROCAL_ROOTS, RECIPROCAL_ROOTS_AT / 4);
  bytes.set(
    [...indexes, ...indexes].map((i) => (i + 4) & 15),
    ROTATIONS_AT,
  );
  bytes.fill(0x80, SHIFTS_AT, SHIFTS_AT + 80).set(indexes, SHIFTS_AT + 32);
  for (const size of Object.values(INSERTED_SIZES))
    for (const address of indexes) {
      const pattern = eachByte((i) => (((15 - i) ^ address) < size ? insertedByte(size, i) : 31 - i));
      bytes.set(pattern, insertionsAt(size) + 16 * address);
    }
  for (const lanes of [bytes, halves, words]) {
    const size = lanes.BYTES_PER_ELEMENT;
    for (let value = size === 1 ? 256 : -512; value < 512; value++) {
      const at = immediateAt(size, value) / size;
      lanes.fill(value, at, at + 16 / size);
    }
  }
  return bytes.subarray(RECIPROCALS_AT);
});

export function writeTables({ buffer }: WebAssembly.Memory): void {
  new Uint8Array(buffer).set(tables(), RECIPROCALS_AT);
}
