// Checks how one run of an SPU program uses its own local store: that each load and store stays within its array, that
// a vector's address is aligned, and that no result depends on stack or heap memory that nothing wrote.
//
// It needs what our compilers say of a program, so it leaves assembly and other toolchains' code alone. A wrong store is
// reported at once. A wrong load only marks the bytes (see poison.ts), and is reported if they decide a branch or an
// address, or leave the registers as a result. Storing into the function's own frame is a spill, and only moves the marks.

import { alignUp } from "../../format.ts";
import { STOP_C99, STOP_EXIT, STOP_POSIX } from "../../isa/conventions.ts";
import { type Instruction, LOCAL_STORE_SIZE } from "../../isa/encoding.ts";
import { accessAddress } from "../../spu/semantics/control.ts";
import type { Spe } from "../../spu/spe.ts";
import type { Bounds } from "../../spu/watch.ts";
import { programEnd } from "../../toolchain/program.ts";
import type { Call } from "../debug/calls.ts";
import { isLibraryCode } from "../library.ts";
import type { Access } from "./access.ts";
import { type Extent, Extents } from "./extents.ts";
import type { Findings } from "./findings.ts";
import { HeapWatch } from "./heap.ts";
import { MisalignedLoads } from "./misaligned.ts";
import { Misuses } from "./misuse.ts";
import { type Origin, Poison, SCALAR_BYTE } from "./poison.ts";
import { ALL_BYTES, bytesWithin } from "./registers.ts";
import { objectAt } from "./transfers.ts";

const QUADWORDS = LOCAL_STORE_SIZE / 16;
const STACK_POINTER = 1;
const PREFERRED_WORD = 0x000f;
/** Marks in `merged`: the register was last written by `selb`, or by a `shufb` that inserts no scalar. */
const SELECTED = 0x10000;
export const SHUFFLED = 0x20000;
/** How far `cleanBounds` looks each way, in bytes. */
const REACH = 16384;

/** Where a load or a store goes. */
export interface Target {
  readonly address: number;
  readonly extent: Extent | undefined;
  readonly oddBits: Bounds["oddBits"];
}

function firstByte(bytes: number): number {
  return 31 - Math.clz32(bytes & -bytes);
}

export class MemoryUse {
  private readonly spe: Spe;
  private readonly calls: readonly Call[];
  private readonly report: Misuses;
  readonly extents: Extents;
  readonly poison: Poison;
  readonly heap: HeapWatch | undefined;
  private readonly vectorCode: ReadonlySet<number>;
  private readonly inLibrary = new Map<number, boolean>();
  /** For each quadword, its marked bytes. If marks were stored there, also where they came from. */
  private readonly marks = new Uint16Array(QUADWORDS);
  private readonly storedMarks = new Map<number, { origin: Origin; computed: boolean }>();
  /** For each register, the bytes of the scalar that its last writer inserted into a quadword. */
  readonly merged = new Int32Array(128);
  private readonly misaligned: MisalignedLoads;
  /** Below this address the stack has been marked since it was last written. */
  private stackLow: number;
  private readonly dataEnd: number;
  private hasBranched = false;

  constructor(spe: Spe, calls: readonly Call[], findings: Findings) {
    this.spe = spe;
    this.calls = calls;
    this.report = new Misuses(spe, findings);
    this.misaligned = new MisalignedLoads(spe.state, this.report);
    this.extents = new Extents(spe, calls);
    this.poison = new Poison(spe.state);
    this.heap = HeapWatch.of(spe, { caller: () => this.userPc(), fresh: (start, end) => this.mark(start, end, true) });
    this.vectorCode = new Set(spe.program.vectorCode);
    this.dataEnd = programEnd(spe.program);
    this.stackLow = spe.state.preferred(STACK_POINTER);
    this.mark(this.dataEnd, this.stackLow, true);
  }

  /** A transfer or the PPE reads or writes the local store. */
  external({ start, end, writes, actor }: Access): void {
    if (writes) this.written(start, end);
    else if (actor.site.spe === this.spe) this.sent(start, end, actor.site.pc, "is sent by DMA");
  }

  /** Comes before each instruction. */
  step(instruction: Instruction): void {
    if (this.hasBranched) this.landed();
    if (this.misaligned.isFollowing) this.misaligned.step(instruction);
    const { spec, writes } = instruction;
    const { unit } = spec;
    if (unit === "load") this.load(instruction);
    else if (unit === "store") this.store(instruction);
    else {
      if (unit === "branch" || unit === "control" || unit === "channel") this.control(instruction);
      if (writes < 0) return;
      this.merged[writes] = spec.mnemonic === "shufb" || spec.mnemonic === "selb" ? this.mergedBy(instruction) : 0;
      this.extents.step(instruction);
      this.poison.step(instruction);
    }
  }

  /** Whether it follows nothing but tags and marks. */
  get isPlain(): boolean {
    return !this.misaligned.isFollowing && !this.heap?.inAllocator;
  }

  /** Translated code has run, which ends as a branch does. */
  skipped(): void {
    this.hasBranched = true;
  }

  /** Comes before a load or a store. Gives nothing if that is misaligned, or its block has been freed. */
  targetOf(instruction: Instruction): Target | undefined {
    const { state } = this.spe;
    const address = accessAddress(state, instruction, state.pc);
    const extent = this.extentOf(instruction, address);
    const oddBits = this.isUsersVector() ? 15 : 0;
    const isWrong = extent?.freedAt !== undefined || (this.rawAddress(instruction, address) & oddBits) !== 0;
    return isWrong ? undefined : { address, extent, oddBits };
  }

  /**
   * The stretch around a target in which a clean value can be loaded or stored with nothing to note: it lies in one extent,
   * and holds no mark and no tag. `known` are other such stretches, which need no second look.
   */
  cleanBounds({ address, extent, oddBits }: Target, known: readonly (Bounds | undefined)[]): Bounds | undefined {
    const { marks, dataEnd } = this;
    const stackStart = Math.max(this.stackLow, this.spe.state.preferred(STACK_POINTER));
    const [first, last] =
      address < dataEnd ? [0, dataEnd] : [extent?.kind === "heap" ? 0 : stackStart, LOCAL_STORE_SIZE];
    let low = alignUp(Math.max(first, extent?.start ?? 0, address - REACH), 16);
    let high = Math.min(last, extent?.end ?? last, address + REACH) & ~15;
    for (const at of [...this.extents.storedAt, ...this.storedMarks.keys()]) {
      if (at <= address) low = Math.max(low, at + 16);
      else high = Math.min(high, at);
    }
    if (address < low || address >= high || marks[address >> 4] !== 0) return undefined;
    const seen = known.findLast((bounds) => bounds && bounds.start <= address && address < bounds.end);
    let [start, end] = [Math.max(seen?.start ?? address, low), Math.min(seen?.end ?? address, high)];
    while (start > low && marks[(start >> 4) - 1] === 0) start -= 16;
    while (end < high && marks[end >> 4] === 0) end += 16;
    return { start, end, oddBits };
  }

  /** The program has ended. */
  end(): void {
    this.spe.localStore.watcher = undefined;
  }

  private landed(): void {
    const { heap, spe } = this;
    this.hasBranched = false;
    spe.localStore.watcher = undefined;
    if (heap?.landed(this.calls.length) && heap.newest?.start === spe.state.preferred(3))
      this.extents.tags[3] = heap.newest;
  }

  private control({ spec, rt, ra, reads, imm }: Instruction): void {
    const { state, localStore } = this.spe;
    if (spec.unit === "channel") {
      if (reads.length > 0) this.use(rt, SCALAR_BYTE, "is written to a channel");
      return;
    }
    this.hasBranched = true;
    if (spec.unit === "branch") for (const register of reads) this.use(register, SCALAR_BYTE, "decides a branch");
    const top = state.preferred(STACK_POINTER);
    if (spec.mnemonic === "bi" && ra === 0 && this.stackLow < top) {
      // A return ends the frame.
      this.mark(this.stackLow, top, true);
      this.misaligned.forgetBelow(top);
      this.stackLow = top;
    }
    if (spec.mnemonic !== "stop" || (imm & 0xff00) === STOP_EXIT) return;
    // The PPE serves a call, and reads each of printf's arguments as a quadword. Other stops may write anywhere.
    if (imm !== STOP_C99 && imm !== STOP_POSIX) this.written(0, LOCAL_STORE_SIZE);
    const pc = this.userPc();
    localStore.watcher = (at, size, access) => {
      if (access === "write") this.served(at, at + size, pc);
      else if (size === 16) this.sent(at, at + 4, pc, "is printed");
    };
  }

  /** The PPE writes the result of a call, such as sprintf's or fread's. That must fit the object that it starts in. */
  private served(start: number, end: number, pc: number): void {
    this.written(start, end);
    const extent = this.heap?.blockAt(start) ?? this.namedExtentAt(start);
    if (extent && start >= extent.start && start < extent.end && end > extent.end)
      this.report.outside(pc, "store", extent, extent.end);
  }

  private namedExtentAt(address: number): Extent | undefined {
    const object = objectAt(this.spe, this.calls, address);
    if (!object) return undefined;
    const kind = object.address < this.dataEnd ? "static" : "stack";
    return { kind, name: object.name, start: object.address, end: object.address + object.size };
  }

  private load(instruction: Instruction): void {
    const { state } = this.spe;
    const { poison, extents } = this;
    const { rt, reads } = instruction;
    const address = accessAddress(state, instruction, state.pc);
    const extent = this.extentOf(instruction, address);
    const outside = extent ? this.outsideOf(extent, address) : 0;
    const unwritten = this.marks[address >> 4] & ~outside;
    const raw = this.rawAddress(instruction, address);
    const index = reads.find((register) => poison.bytes[register] & SCALAR_BYTE);
    if (index !== undefined) poison.set(rt, ALL_BYTES, poison.origins[index], true);
    else if (outside === 0 && unwritten === 0) poison.bytes[rt] = 0;
    else if (outside !== 0 && (unwritten === 0 || (outside >> (raw & 15)) & 1)) {
      const first = (outside >> (raw & 15)) & 1 ? raw : address + firstByte(outside);
      poison.set(rt, outside, { pc: this.userPc(), address: first, extent, outside: true });
    } else {
      const stored = this.storedMarks.get(address);
      // The free local store between the heap and the stack is nobody's.
      const isOwned = stored || extent || address >= state.preferred(STACK_POINTER);
      const origin = stored?.origin ?? { pc: this.userPc(), address: raw, extent, outside: false };
      poison.set(rt, isOwned ? unwritten : 0, origin, stored?.computed);
    }
    if (raw !== address && this.isUsersVector()) this.misaligned.add(rt, raw);
    this.merged[rt] = 0;
    extents.load(rt, address);
  }

  private store(instruction: Instruction): void {
    const { state } = this.spe;
    const { poison } = this;
    const { rt, ra, reads, spec } = instruction;
    const address = accessAddress(state, instruction, state.pc);
    const raw = this.rawAddress(instruction, address);
    const merged = this.merged[rt];
    const inserted = merged & ALL_BYTES;
    for (const register of reads)
      if (register !== rt) this.use(register, SCALAR_BYTE, "decides the address of a store");
    const extent = this.extentOf(instruction, address);
    const outside = extent ? this.outsideOf(extent, address) : 0;
    // A store that may lie across two quadwords writes the second back as it was, if it does not.
    const isHarmless = merged === SELECTED && outside === ALL_BYTES && this.isUnchanged(rt, address);
    const wrong = isHarmless ? 0 : outside & (inserted || (outside === ALL_BYTES ? ALL_BYTES : 0));
    if (extent && wrong !== 0) this.report.outside(this.userPc(), "store", extent, address + firstByte(wrong));
    if (raw !== address && this.isUsersVector() && !(merged !== 0 && this.misaligned.recent.includes(address)))
      this.report.misaligned(state.pc, "store", raw);

    const meant = inserted || (merged === SELECTED && !this.vectorCode.has(state.pc) ? 0 : SCALAR_BYTE);
    const isSpill = ra === STACK_POINTER && spec.format.opcodeBits !== 9;
    const isResult = poison.computed[rt] === 1 || poison.origins[rt]?.outside;
    if (wrong !== 0) poison.bytes[rt] = 0;
    else if (poison.bytes[rt] & meant && isResult && !isSpill && !this.isLibrary(state.pc))
      this.use(rt, meant, "is stored");
    const marks = poison.bytes[rt] & ~outside;
    this.marks[address >> 4] = marks;
    if (marks & meant)
      this.storedMarks.set(address, { origin: poison.origins[rt] as Origin, computed: poison.computed[rt] === 1 });
    else if (this.storedMarks.size > 0 && (marks === 0 || !inserted)) this.storedMarks.delete(address);
    if (address < this.stackLow && address >= Math.max(this.dataEnd, state.preferred(STACK_POINTER)))
      this.stackLow = address;
    this.extents.store(rt, address);
  }

  private extentOf(instruction: Instruction, address: number): Extent | undefined {
    const { heap } = this;
    if (heap?.inAllocator) return undefined;
    const extent = this.extents.target(instruction);
    const block = heap?.blockAt(address);
    // The compiler may keep an old pointer where it knows that realloc has returned the same address.
    return extent?.freedAt !== undefined && block?.start === extent.start ? block : (extent ?? block);
  }

  private outsideOf(extent: Extent, address: number): number {
    if (extent.freedAt !== undefined) return ALL_BYTES;
    const inside = bytesWithin(extent.start, extent.end, address);
    if (inside !== 0) extent.confirmed = true;
    return extent.kind === "stack" && !extent.confirmed && address < extent.start ? 0 : ALL_BYTES & ~inside;
  }

  /** With the low bits that the hardware drops. */
  private rawAddress({ spec, ra, rb }: Instruction, address: number): number {
    const { state } = this.spe;
    const { opcodeBits } = spec.format;
    const low =
      opcodeBits === 8 ? state.preferred(ra) : opcodeBits === 11 ? state.preferred(ra) + state.preferred(rb) : 0;
    return address + (low & 15);
  }

  private isUsersVector(): boolean {
    const { pc } = this.spe.state;
    return this.vectorCode.has(pc) && !this.isLibrary(pc);
  }

  private mergedBy({ spec, rc }: Instruction): number {
    if (spec.mnemonic === "selb") return SELECTED;
    const { state } = this.spe;
    const { words } = state;
    // Most of an inserting pattern keeps the second operand's bytes in their places.
    if (words[4 * rc + 3] !== 0x10111213 && words[4 * rc] !== 0x1c1d1e1f) return SHUFFLED;
    let inserted = 0;
    for (let byte = 0; byte < 16; byte++) if (state.byteOf(rc, byte) !== 16 + byte) inserted |= 1 << byte;
    return inserted || SHUFFLED;
  }

  private isUnchanged(register: number, address: number): boolean {
    const { words, storeWords } = this.spe.state;
    return [0, 1, 2, 3].every((i) => words[4 * register + i] === storeWords[(address >> 2) + i]);
  }

  private use(register: number, bytes: number, how: string): void {
    const { poison } = this;
    if ((poison.bytes[register] & bytes) === 0) return;
    this.reportUse(poison.origins[register] as Origin, this.userPc(), how);
    poison.bytes[register] = 0;
  }

  /** Bytes leave the SPU. Padding may be among them, so it counts only if all are marked, or the first is a result. */
  private sent(start: number, end: number, pc: number, how: string): void {
    const first = start & ~15;
    const stored = this.storedMarks.get(first);
    if (!((this.marks[first >> 4] >> (start & 15)) & 1)) return;
    const isResult = stored?.computed || stored?.origin.outside;
    for (let address = first; address < end && !isResult; address += 16)
      if (bytesWithin(start, end, address) & ~this.marks[address >> 4]) return;
    const extent = this.heap?.blockAt(start);
    if (!stored && !extent && start < this.spe.state.preferred(STACK_POINTER)) return;
    this.reportUse(stored?.origin ?? { pc, address: start, extent, outside: false }, pc, how);
  }

  private reportUse(origin: Origin, pc: number, how: string): void {
    this.report.used(origin, pc, how, origin.extent ? undefined : objectAt(this.spe, this.calls, origin.address)?.name);
  }

  private written(start: number, end: number): void {
    this.mark(start, end, false);
    this.extents.overwritten(start, end);
  }

  private mark(start: number, end: number, unwritten: boolean): void {
    const { marks } = this;
    for (let address = start & ~15; address < end; address += 16) {
      const bytes = bytesWithin(start, end, address);
      marks[address >> 4] = unwritten ? marks[address >> 4] | bytes : marks[address >> 4] & ~bytes;
      if (this.storedMarks.size > 0 && (bytes & PREFERRED_WORD) !== 0) this.storedMarks.delete(address);
    }
  }

  private isLibrary(pc: number): boolean {
    if (!this.inLibrary.has(pc)) this.inLibrary.set(pc, isLibraryCode(this.spe.program, pc));
    return this.inLibrary.get(pc) as boolean;
  }

  /** The user's instruction that is under way: this one, or the call that led into the library. */
  private userPc(): number {
    const { pc } = this.spe.state;
    return this.isLibrary(pc) ? (this.calls.findLast((call) => !this.isLibrary(call.pc))?.pc ?? pc) : pc;
  }
}
