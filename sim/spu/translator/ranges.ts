// Finds out where single-precision arithmetic may meet extreme lanes, by what is known of each value in a block.
//
// An ordinary addend is a multiple of 2^-126, and an ordinary factor is a multiple of 2^-62. Then a result is such an
// addend too, and has a bound that follows from its operands'. So only values that are new to the block, or become
// factors, need a test. Values are tested in groups, before their first use. A failure sets a flag until the block ends.
// A loop's results are tested as an iteration ends, and again as the next begins only if the flag is set.
// The invariant: while the flag is clear, arithmetic on values that have passed can neither underflow nor overflow.

import { type Instruction, isMove } from "../../isa/encoding.ts";
import { type Code, flow, i32, i32x4, local, unlikely, v128 } from "../../wasm.ts";
import type { Block } from "./block.ts";
import { isNormal, magnitude } from "./extended-single.ts";
import type { Range, Registers } from "./registers.ts";
import { canBeOrdinary, isArithmetic, type Tested } from "./single-arithmetic.ts";
import { splatWord } from "./vectors.ts";

type Role = "addend" | "factor";
type Needs = ReadonlyMap<number, Role>;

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

/** The registers that hold results of arithmetic as a block ends. */
function resultsOf({ code }: Block): Set<number> {
  const results = new Set<number>();
  for (const { instruction } of code)
    if (isArithmetic(instruction) || (isMove(instruction) && results.has(instruction.ra))) results.add(instruction.rt);
    else results.delete(instruction.writes);
  return results;
}

const limitOf = (role: Role): number => 2 ** EXPONENTS[role][1];
const bitsOf = (exponent: number): number => (127 + exponent) << 23;

/** A mask of the lanes in which some magnitude is too large. */
function tooLarge(magnitudes: readonly Code[], role: Role): Code {
  const largest = magnitudes.reduce((x, y) => i32x4.maxU(x, y));
  return i32x4.gtS(largest, splatWord(bitsOf(EXPONENTS[role][1]) - 1));
}

/** The same for too small. Those below `zeroBelow` count as zero, and the sum wraps, which puts them last. */
function tooSmall(magnitudes: readonly Code[], role: Role, zeroBelow: number): Code {
  const bias = 2 ** 31 - zeroBelow;
  const smallest = magnitudes.map((each) => i32x4.add(each, splatWord(bias))).reduce((x, y) => i32x4.minS(x, y));
  return i32x4.gtS(splatWord(bias + bitsOf(EXPONENTS[role][0])), smallest);
}

const anyOf = (masks: readonly Code[]): Code => i32x4.bitmask(masks.reduce((x, y) => v128.or(x, y)));

export class RangeTests {
  private readonly block: Block;
  private readonly registers: Registers;
  /** Not zero once a test has failed. */
  private flag: Code = i32.const(0);
  /** The results that one iteration of a loop leaves as operands for the next. */
  private carried: Needs = new Map();

  constructor(block: Block, registers: Registers) {
    this.block = block;
    this.registers = registers;
  }

  /** Before a loop: tests the operands that it never changes. */
  enterLoop(): void {
    const { block, registers } = this;
    this.test(this.needsFrom(0, new Set(block.code.map(({ instruction }) => instruction.writes))), "extreme invariant");
    const results = resultsOf(block);
    this.carried = new Map([...this.needsFrom(0)].filter(([register]) => results.has(register)));
    if (this.carried.size > 0) registers.emit(local.set(registers.locals.word("extreme"), i32.const(1)));
  }

  startIteration(): void {
    if (this.carried.size === 0) return;
    const { registers } = this;
    const flag = registers.locals.word("extreme");
    const failures = [...this.carried].flatMap(([register, role]) => {
      const value = registers.peek(register);
      registers.factsOf(register).range = { isFactor: role === "factor", bound: limitOf(role) };
      const isUnflushed = i32x4.ne(value, v128.and(value, isNormal(value)));
      return [isUnflushed, tooLarge([magnitude(value)], role), tooSmall([magnitude(value)], role, LEAST_NORMAL)];
    });
    registers.emit(flow.if(unlikely(local.get(flag)), local.set(flag, i32.or(this.flag, anyOf(failures)))));
    this.flag = local.get(flag);
  }

  endIteration(): void {
    const needs = [...this.carried].filter(([register, role]) => !this.passes(register, role, limitOf(role)));
    this.test(new Map(needs), "extreme");
  }

  /** Before the arithmetic at `index`. Gives nothing if the host has no quick way for it. */
  before(index: number): (Tested & { readonly result: Range }) | undefined {
    const { registers } = this;
    const { instruction } = this.block.code[index];
    if (!canBeOrdinary(instruction, registers.target)) return undefined;
    const roles = rolesOf(instruction);
    if (!roles.every(([register, role]) => this.passes(register, role))) this.test(this.needsFrom(index), "extreme");
    const [a, b, c] = roles.map(([register]) => this.valueOf(register));
    const [x, y, z = 0] = roles.map(([register]) => (registers.factsOf(register).range as Range).bound);
    const bound = roles[0][1] === "factor" ? x * y + z : x + y;
    return { values: { a, b, c }, isExtreme: this.flag, result: { isFactor: false, bound } };
  }

  private valueOf(register: number): Code {
    return this.registers.factsOf(register).flushed ?? this.registers.get(register);
  }

  private passes(register: number, role: Role, largest = LARGEST_ADDEND): boolean {
    const { range } = this.registers.factsOf(register);
    return range !== undefined && (role === "factor" ? range.isFactor : range.bound <= largest);
  }

  /** The tests that the values that are there now, but for those in `changed`, need for all their uses from `first` on. */
  private needsFrom(first: number, changed = new Set<number>()): Needs {
    const needs = new Map<number, Role>();
    for (const { instruction } of this.block.code.slice(first)) {
      for (const [register, role] of canBeOrdinary(instruction, this.registers.target) ? rolesOf(instruction) : [])
        if (!changed.has(register) && !this.passes(register, role) && needs.get(register) !== "factor")
          needs.set(register, role);
      changed.add(instruction.writes);
    }
    return needs;
  }

  private test(needs: Needs, flagName: string): void {
    if (needs.size === 0) return;
    const { registers } = this;
    // A subnormal operand raises a flag of the FPSCR, which only the extended way does.
    const zeroBelow = registers.target.floatMode === "flags" ? 1 : LEAST_NORMAL;
    const failures: Code[] = [];
    for (const role of ["addend", "factor"] as const) {
      const tested = [...needs.keys()].filter((register) => needs.get(register) === role);
      // What has a range is a multiple of 2^-126 already.
      const mayBeSmall = tested.map((register) => role === "factor" || !registers.factsOf(register).range);
      const magnitudes = tested.map((register) => this.admit(register, role));
      const doubtful = magnitudes.filter((_, i) => mayBeSmall[i]);
      if (tested.length > 0) failures.push(tooLarge(magnitudes, role));
      if (doubtful.length > 0) failures.push(tooSmall(doubtful, role, zeroBelow));
    }
    const flag = registers.locals.word(flagName);
    registers.emit(local.set(flag, i32.or(this.flag, anyOf(failures))));
    this.flag = local.get(flag);
  }

  /** Notes that a register's value passes, and gives its magnitude. */
  private admit(register: number, role: Role): Code {
    const { registers } = this;
    const facts = registers.factsOf(register);
    const value = this.valueOf(register);
    const size = registers.locals.vector(`magnitude ${register}`);
    registers.emit(local.set(size, magnitude(value)));
    // The other lanes of a scalar often hold small integers, which look like subnormals.
    if (!facts.isResult && !facts.range) {
      const flushed = registers.locals.vector(`flushed ${register}`);
      registers.emit(local.set(flushed, v128.and(value, i32x4.gtS(local.get(size), splatWord(LEAST_NORMAL - 1)))));
      facts.flushed = local.get(flushed);
    }
    facts.range = { isFactor: role === "factor", bound: limitOf(role) };
    return local.get(size);
  }
}
