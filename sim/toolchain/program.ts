// A linked SPU program, and the questions that tools ask of it.

import { hex } from "../format.ts";
import { firstIndex } from "../search.ts";
import type { DebugInfo } from "./debug-info.ts";

export interface Segment {
  readonly address: number;
  /** Big-endian, as in a file. */
  readonly bytes: Uint8Array;
  /** Its size in local store. What `bytes` does not cover is zero. */
  readonly size: number;
  readonly executable: boolean;
}

export interface ProgramSymbol {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  readonly kind: "function" | "object" | "label";
}

/** The instructions from `address` up to the next entry's come from this line. */
export interface LineEntry {
  readonly address: number;
  readonly file: string;
  readonly line: number;
}

/** Translated code and what it counts on. See sim/spu/translator/stored.ts. */
export interface StoredRegion {
  readonly variant: string;
  /** The addresses of the blocks that enter this region. */
  readonly entries: readonly number[];
  readonly members: readonly {
    readonly start: number;
    readonly length: number;
    readonly patterns: readonly (readonly [register: number, bytes: readonly number[]])[];
    readonly targets: readonly number[];
  }[];
  /** A WebAssembly module, in base 64. */
  readonly code: string;
}

export type StoredTranslations = readonly StoredRegion[];

export interface SpuProgram {
  readonly name: string;
  readonly entry: number;
  readonly segments: readonly Segment[];
  /** Both in order of address. */
  readonly symbols: readonly ProgramSymbol[];
  readonly lines: readonly LineEntry[];
  /** The text of each file that `lines` names, where it is known. */
  readonly sources: Readonly<Record<string, string>>;
  /** @internal Its variables, if our compiler made it. */
  readonly debug?: DebugInfo;
  /** @internal With `debug`: the instructions that come from operations on vectors. */
  readonly vectorCode?: readonly number[];
  /** @internal With `debug`: each instruction that names a symbol, and that symbol's address. */
  readonly references?: readonly (readonly [instruction: number, symbol: number])[];
  /** @internal It is the library's worker, which stays on its SPE between calls. */
  readonly resident?: boolean;
  /** @internal */
  readonly translations?: StoredTranslations;
}

/** The first address above the program's code and data. The stack may grow down to here. */
export function programEnd(program: SpuProgram): number {
  return Math.max(0, ...program.segments.map(({ address, size }) => address + size));
}

export function programSizes(program: SpuProgram): { code: number; data: number } {
  const sizes = { code: 0, data: 0 };
  for (const { executable, size } of program.segments) sizes[executable ? "code" : "data"] += size;
  return sizes;
}

function lastAtOrBefore<T extends { address: number }>(sorted: readonly T[], address: number): T | undefined {
  return sorted[firstIndex(sorted.length, (i) => sorted[i].address > address) - 1];
}

function isLoaded(program: SpuProgram, address: number): boolean {
  return program.segments.some((segment) => address >= segment.address && address < segment.address + segment.size);
}

export function lineAt(program: SpuProgram, address: number): LineEntry | undefined {
  return isLoaded(program, address) ? lastAtOrBefore(program.lines, address) : undefined;
}

/** The symbol that covers `address`, or else the last label before it. */
export function symbolAt(program: SpuProgram, address: number): ProgramSymbol | undefined {
  const covering = program.symbols.findLast(
    (symbol) => address >= symbol.address && address < symbol.address + symbol.size,
  );
  if (covering || !isLoaded(program, address)) return covering;
  const previous = lastAtOrBefore(program.symbols, address);
  return previous?.size === 0 ? previous : undefined;
}

/** An address as a message names it: "0x1a40 (tiles+0x40)". */
export function describeAddress(program: SpuProgram, address: number): string {
  const symbol = symbolAt(program, address);
  if (!symbol) return hex(address);
  return `${hex(address)} (${symbol.name}${address > symbol.address ? `+${hex(address - symbol.address)}` : ""})`;
}

/** An instruction's place as a message names it: its source line if there is one, and its address. */
export function describeLocation(program: SpuProgram, pc: number): string {
  const entry = lineAt(program, pc);
  return entry
    ? `${entry.file}:${entry.line}, address ${hex(pc)}`
    : `address ${describeAddress(program, pc)} of ${program.name}`;
}
