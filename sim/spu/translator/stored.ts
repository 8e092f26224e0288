// Translations as plain JSON, which a program can bring with it. The build makes them for the library's worker.
//
// A stored region serves only a machine that would translate in the same way, and only while the local store holds the
// program's own words at each of its blocks.

import { fromBase64, toBase64 } from "../../host.ts";
import type { SpuProgram, StoredRegion, StoredTranslations } from "../../toolchain/program.ts";
import type { Block } from "./block.ts";
import type { Member } from "./region.ts";

export interface Translation {
  /** Names all that its code depends on besides its blocks. */
  readonly variant: string;
  readonly members: readonly Member[];
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** `owned` has, for each translation, the blocks that enter it rather than another. */
export function storeTranslations(owned: ReadonlyMap<Translation, readonly Block[]>): StoredTranslations {
  return [...owned].map(([{ variant, members, bytes }, entries]) => ({
    variant,
    entries: entries.map(({ start }) => start),
    members: members.map(({ block, patterns, targets }) => ({
      start: block.start,
      length: block.code.length,
      patterns: [...patterns].map(([register, pattern]) => [register, [...pattern]]),
      targets: [...targets],
    })),
    code: toBase64(bytes),
  }));
}

export const codeOf = ({ code }: StoredRegion): Uint8Array<ArrayBuffer> => fromBase64(code) as Uint8Array<ArrayBuffer>;

/** Whether a block holds the words that a program was loaded with. */
export function isOriginal({ start, code }: Block, { segments }: SpuProgram): boolean {
  return segments.some(({ address, bytes }) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const at = start - address;
    const fits = at >= 0 && at + 4 * code.length <= bytes.length;
    return fits && code.every(({ instruction }, i) => (instruction.word | 0) === view.getInt32(at + 4 * i));
  });
}
