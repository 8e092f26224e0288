// Finds out where single-precision arithmetic may meet extreme lanes, by what is known of each value in a block.
//
// An ordinary addend is a multiple of 2^-126, and an ordinary factor is a multiple of 2^-62. Then a result is such an
// addend too, and has a bound that follows from its operands'. So only values that are new to the block, or become
// factors, need a test. Values are tested in groups, before their first use. A failure sets a flag until the block ends.
// The invariant: while the flag is clear, arithmetic on values that have passed can neither underflow nor overflow.

import type { Instruction } from "../../isa/encoding.ts";
import { type Code, i32, i32x4, local, v128 } from "../../wasm.ts";
import type { Block } from "./block.ts";
import { magnitude } from "./extended-single.ts";
import type { Range, Registers } from "./registers.ts";
import { canBeOrdinary, type Tested } from "./single-arithmetic.ts";
import { splatWord } from "./vectors.ts";

type Role = "addend" | "factor";

/** The exponents from the least that passes to the least that is too large. Zero always passes. */
const EXPONENTS: Record<Role, readonly [number, number]> = { addend: [-103, 110], factor: [-39, 54] };
/** An addend that may be larger is tested again. That leaves room for the sum, and for the terms of its error. */
const LARGEST_ADDEND = 2 ** 124;
const LEAST_NORMAL = 0x800000;

function rolesOf({ spec, ra, rb, rc }: Instruction): [number, Role][] {
  const role = spec.mnemonic === "fa" || spec.mnemonic === "fs" ? "addend" : "factor";
  const roles: [number, Role][] = [
    [ra, role],
    [rb, role],
  ];
  return spec.format.reads.includes("rc") ? [...roles, [rc, "addend"]] : roles;
}

/** Negative in the lanes where some magnitude does not pass. Those below `zeroBelow` count as zero. */
function failing(magnitudes: readonly Code[], role: Role, zeroBelow: number): Code {
  const [least, beyond] = EXPONENTS[role].map((exponent) => (127 + exponent) << 23);
  const largest = magnitudes.reduce((x, y) => i32x4.maxU(x, y));
  // The sum wraps, which puts zero last.
  const ranks = magnitudes.map((each) => i32x4.add(each, splatWord(2 ** 31 - zeroBelow)));
  const smallest = ranks.reduce((x, y) => i32x4.minS(x, y));
  const tooSmall = i32x4.gtS(splatWord(2 ** 31 - zeroBelow + least), smallest);
  return v128.or(i32x4.gtS(largest, splatWord(beyond - 1)), tooSmall);
}

export class RangeTests {
  private readonly block: Block;
  private readonly registers: Registers;
  /** Not zero once a test has failed. */
  private flag: Code = i32.const(0);

  constructor(block: Block, registers: Registers) {
    this.block = block;
    this.registers = registers;
  }

  /** Before a loop: tests the operands that it never changes. */
  testInvariants(): void {
    this.test(0, new Set(this.block.code.map(({ instruction }) => instruction.writes)), "extreme invariant");
  }

  /** Before the arithmetic at `index`. Gives nothing if the host has no quick way for it. */
  before(index: number): (Tested & { result(value: Code): Range }) | undefined {
    const { instruction } = this.block.code[index];
    if (!canBeOrdinary(instruction, this.registers.target)) return undefined;
    const roles = rolesOf(instruction);
    if (!roles.every(([register, role]) => this.passes(register, role))) this.test(index, new Set(), "extreme");
    const [a, b, c] = roles.map(([register]) => this.registers.factsOf(register).range as Range);
    const bound = roles[0][1] === "factor" ? a.bound * b.bound + (c?.bound ?? 0) : a.bound + b.bound;
    const values = { a: a.value, b: b.value, c: c?.value };
    return { values, isExtreme: this.flag, result: (value) => ({ value, isFactor: false, bound }) };
  }

  private passes(register: number, role: Role): boolean {
    const { range } = this.registers.factsOf(register);
    return range !== undefined && (role === "factor" ? range.isFactor : range.bound <= LARGEST_ADDEND);
  }

  /** Tests each value that is there now, but for those in `changed`, for all its uses from `first` on. */
  private test(first: number, changed: Set<number>, flagName: string): void {
    const { registers } = this;
    const needs = new Map<number, Role>();
    for (const { instruction } of this.block.code.slice(first)) {
      for (const [register, role] of canBeOrdinary(instruction, registers.target) ? rolesOf(instruction) : [])
        if (!changed.has(register) && !this.passes(register, role) && needs.get(register) !== "factor")
          needs.set(register, role);
      changed.add(instruction.writes);
    }
    if (needs.size === 0) return;
    // A subnormal operand raises a flag of the FPSCR, which only the extended way does.
    const zeroBelow = registers.target.floatMode === "flags" ? 1 : LEAST_NORMAL;
    const failures = (["addend", "factor"] as const).flatMap((role) => {
      const magnitudes = [...needs].filter(([, need]) => need === role).map(([register]) => this.admit(register, role));
      return magnitudes.length > 0 ? [failing(magnitudes, role, zeroBelow)] : [];
    });
    const flag = registers.locals.word(flagName);
    registers.emit(local.set(flag, i32.or(this.flag, i32x4.bitmask(failures.reduce((x, y) => v128.or(x, y))))));
    this.flag = local.get(flag);
  }

  /** Notes that a register's value passes, and gives its magnitude. */
  private admit(register: number, role: Role): Code {
    const { registers } = this;
    const facts = registers.factsOf(register);
    const [size, flushed] = ["magnitude", "flushed"].map((name) => registers.locals.vector(`${name} ${register}`));
    let value = facts.range?.value ?? registers.get(register);
    registers.emit(local.set(size, magnitude(value)));
    // The other lanes of a scalar often hold small integers, which look like subnormals.
    if (!facts.isResult && !facts.range) {
      registers.emit(local.set(flushed, v128.and(value, i32x4.gtS(local.get(size), splatWord(LEAST_NORMAL - 1)))));
      value = local.get(flushed);
    }
    facts.range = { value, isFactor: role === "factor", bound: 2 ** EXPONENTS[role][1] };
    return local.get(size);
  }
}
