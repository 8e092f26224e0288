// Where each SPU register's value is while the code of one block is written, and the code so far.
//
// A register starts in the register file, which is in memory. Its first use loads it into a WebAssembly local. A new
// value is "dirty" until it is saved there, and the block spills what is dirty when it leaves.
//
// A double-precision result stays "raw": its NaNs are the host's, and the negation of `dfnms` is not yet applied. Further
// double-precision arithmetic takes it as it is, so a chain of multiply-adds is one host instruction each.
// The invariant: every other use, and every way out of the block, sees the exact value.

import { type Code, f64x2, flow, i32, local, v128 } from "../../wasm.ts";
import { CONTROL_AT, type FloatMode, REGISTERS_AT } from "../state.ts";
import { canonical, type DoubleTemplate, flushed } from "./double-templates.ts";
import type { FunctionLocals } from "./locals.ts";
import { preferred } from "./vectors.ts";

export interface Target {
  readonly floatMode: FloatMode;
  readonly fusedMultiplyAdd: boolean;
  /** Single-precision arithmetic is the host's. */
  readonly hostSingles: boolean;
  /** Loads and stores are watched. */
  readonly watched: boolean;
}

export const ORIGIN: Code = i32.const(0);
/** Where a register lies in the register file. */
export const registerOffset = (register: number): number => REGISTERS_AT + 16 * register;
export const loadRegister = (register: number): Code => v128.load(ORIGIN, registerOffset(register));
const loadWord = (register: number): Code => i32.load(ORIGIN, registerOffset(register) + 12);
export const storeRegister = (register: number, value: Code): Code =>
  v128.store(ORIGIN, registerOffset(register), value);
export const loadControl = (index: number): Code => i32.load(ORIGIN, CONTROL_AT + 4 * index);
export const storeControl = (index: number, value: Code): Code => i32.store(ORIGIN, CONTROL_AT + 4 * index, value);

/** Knows the values that are neither in a local nor in the register file, since their computation is put off. */
export interface Deferred {
  /** The code for a register's value, which is about to go into its local. */
  fetch(register: number): Code | undefined;
  /** The same, and nothing changes. */
  peek(register: number): Code | undefined;
  /** The register has a new value. */
  forget(register: number): void;
}

/** What is known of a vector of singles, beyond that it is an ordinary addend (see ranges.ts). */
export interface Range {
  readonly isFactor: boolean;
  /** No magnitude is above this. */
  readonly bound: number;
}

/** What is known of a register's present value. */
export interface Facts {
  /** Its preferred word is in a local too. */
  hasWord?: boolean;
  /** It is the result of a comparison, which this gives as 0 or 1. */
  truth?: Code;
  /** The address of a quadword that holds it. */
  loadedFrom?: Code;
  /** It is a pattern that inserts a scalar of this size. */
  inserts?: number;
  /** It is raw from the last iteration of a loop. In the first iteration it is no result, and its NaNs must stay. */
  isCarried?: boolean;
  /** It is a result of single-precision arithmetic. */
  isResult?: boolean;
  range?: Range;
  /** Its singles, with subnormals and -0 as zero. Without this, one that has a range has none of those. */
  flushed?: Code;
}

export class Registers {
  deferred: Deferred | undefined = undefined;
  readonly locals: FunctionLocals;
  readonly target: Target;
  private code: Code[] = [];
  private readonly facts = new Map<number, Facts>();
  private readonly inLocal = new Set<number>();
  /** The register file does not hold their exact values. */
  private readonly dirty = new Set<number>();
  /** Registers with a raw result, and whether it awaits negation. */
  private readonly raw = new Map<number, boolean>();

  constructor(locals: FunctionLocals, target: Target) {
    this.locals = locals;
    this.target = target;
  }

  emit(code: Code): void {
    this.code.push(code);
  }

  /** The code written since the last call. */
  take(): Code {
    const { code } = this;
    this.code = [];
    return code;
  }

  get dirtyRegisters(): ReadonlySet<number> {
    return this.dirty;
  }

  isInLocal(register: number): boolean {
    return this.inLocal.has(register);
  }

  isRaw(register: number): boolean {
    return this.raw.has(register);
  }

  awaitsNegation(register: number): boolean {
    return this.raw.get(register) ?? false;
  }

  factsOf(register: number): Facts {
    if (!this.facts.has(register)) this.facts.set(register, {});
    return this.facts.get(register) as Facts;
  }

  /** A store may have changed any quadword. */
  forgetAddresses(): void {
    for (const facts of this.facts.values()) facts.loadedFrom = undefined;
  }

  /** A register's preferred word. */
  getWord(register: number): Code {
    if (this.factsOf(register).hasWord) return local.get(this.locals.wordOf(register));
    const isInFile = !this.inLocal.has(register) && !this.dirty.has(register);
    return isInFile ? loadWord(register) : preferred(this.get(register));
  }

  setWord(register: number, word: Code): void {
    this.emit(local.set(this.locals.wordOf(register), word));
    this.factsOf(register).hasWord = true;
  }

  /** A register's exact value. */
  get(register: number): Code {
    return this.exact(register, this.getRaw(register));
  }

  /** A register's value, as raw as it is. */
  getRaw(register: number): Code {
    const index = this.locals.vector(register);
    if (!this.inLocal.has(register))
      this.emit(local.set(index, this.deferred?.fetch(register) ?? loadRegister(register)));
    this.inLocal.add(register);
    return local.get(index);
  }

  /** The same as `get`, but it loads no local, so it may stand in an `if`. No value may be deferred. */
  peek(register: number): Code {
    return this.inLocal.has(register) ? this.get(register) : loadRegister(register);
  }

  /** A register as an operand of double-precision arithmetic. */
  getDouble(register: number, negate: boolean): Code {
    const raw = this.getRaw(register);
    const value = negate === this.awaitsNegation(register) ? raw : f64x2.neg(raw);
    return this.target.floatMode === "strict" ? flushed(value) : value;
  }

  set(register: number, value: Code): void {
    this.setLocal(register, value);
    this.dirty.add(register);
  }

  /** Puts a new value in the register file too, unless it is raw. */
  save(register: number): void {
    if (this.raw.has(register) || !this.dirty.delete(register)) return;
    this.emit(storeRegister(register, this.getRaw(register)));
  }

  /** Gives a register the result of `template`. */
  setRaw(register: number, template: DoubleTemplate, value: Code): void {
    this.setLocal(register, value);
    this.raw.set(register, template.fused?.negates ?? false);
    this.dirty.add(register);
  }

  /** Puts an exact register in the form that `template` leaves. */
  makeRaw(register: number, template: DoubleTemplate): void {
    const [value, facts] = [this.getRaw(register), this.factsOf(register)];
    this.setRaw(register, template, template.fused?.negates ? f64x2.neg(value) : value);
    this.facts.set(register, facts);
  }

  /** Notes that a register has a new value that is not in its local. It is raw if it is the result of a `template`. */
  setElsewhere(register: number, template?: DoubleTemplate): void {
    this.inLocal.delete(register);
    this.facts.delete(register);
    this.dirty.add(register);
    if (template) this.raw.set(register, template.fused?.negates ?? false);
    else this.raw.delete(register);
  }

  /** Before a loop, and at the end of each iteration. */
  setLooped(hasLooped: boolean): void {
    this.emit(local.set(this.locals.word("looped"), i32.const(Number(hasLooped))));
  }

  /** Notes that an earlier iteration of a loop may have changed the register's local. */
  markDirty(register: number): void {
    this.dirty.add(register);
  }

  /** Makes the locals of these registers exact. */
  makeExact(registers: Iterable<number>): void {
    for (const register of registers) if (this.raw.has(register)) this.set(register, this.get(register));
  }

  /** Keeps a register in the register file and nowhere else. */
  spill(register: number, form: "raw" | "exact"): void {
    this.emit(storeRegister(register, form === "raw" ? this.getRaw(register) : this.get(register)));
    this.inLocal.delete(register);
    if (form === "raw") return;
    this.dirty.delete(register);
    this.raw.delete(register);
  }

  /** Puts every register where the next block expects it. */
  leave(): void {
    for (const register of this.dirty) this.emit(storeRegister(register, this.get(register)));
  }

  /** The code that does the same on a side exit, while the block goes on. It reads every value before it writes any. */
  sideExit(): Code {
    const [loads, stores]: Code[][] = [[], []];
    for (const register of this.dirty) {
      const index = this.locals.vector(register);
      const value = this.inLocal.has(register)
        ? local.get(index)
        : (this.deferred?.peek(register) ?? loadRegister(register));
      loads.push(local.set(index, this.exact(register, value)));
      stores.push(storeRegister(register, local.get(index)));
    }
    return [loads, stores];
  }

  private setLocal(register: number, value: Code): void {
    this.emit(local.set(this.locals.vector(register), value));
    this.inLocal.add(register);
    this.raw.delete(register);
    this.facts.delete(register);
    this.deferred?.forget(register);
  }

  private exact(register: number, value: Code): Code {
    const negated = this.raw.get(register);
    if (negated === undefined) return value;
    const signed = negated ? f64x2.neg(value) : value;
    const result = canonical(signed, this.target.fusedMultiplyAdd);
    return this.factsOf(register).isCarried
      ? flow.select(result, signed, local.get(this.locals.word("looped")))
      : result;
  }
}
