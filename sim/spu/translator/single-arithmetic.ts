// Translates single-precision sums and products, exact to the bit, with the host's own single precision.
//
// The host rounds to nearest, and the SPU truncates. So the two differ only where the host has rounded away from zero,
// and then by one step of the result's bits. The sign of the rounding error tells which, and error-free transformations
// give that sign in a few operations. They are valid while nothing overflows or underflows. Where ranges.ts cannot rule
// out an "extreme" lane, one that comes near either, the instruction is computed by extended-single.ts.
// The invariant: an instruction with no extreme lane raises no flag, so the same code serves programs that read the FPSCR.

import type { Instruction } from "../../isa/encoding.ts";
import { type Code, f32x4, flow, i32, i32x4, unlikely, v128 } from "../../wasm.ts";
import { callExtended, SIGN } from "./extended-single.ts";
import { loadRegister, storeRegister, type Target } from "./registers.ts";
import { type Keep, type Operands, splatWord, type Template, ZERO } from "./vectors.ts";

/** What the tests before an instruction have found. */
export interface Tested {
  /** The operands, with no subnormal and no -0. */
  readonly values: Pick<Operands, "a" | "b" | "c">;
  /** Not zero if a lane may be extreme. */
  readonly isExtreme: Code;
}

/** `a * b + c`. A sum has no `b`, and a product has no `c`. */
type Terms = readonly [a: Code, b: Code | undefined, c: Code | undefined];

const negated = (single: Code): Code => v128.xor(single, SIGN);

const TERMS: Record<string, (operands: Operands) => Terms> = {
  fa: ({ a, b }) => [a, undefined, b],
  fs: ({ a, b, keep }) => [a, undefined, keep(negated(b))],
  fm: ({ a, b }) => [a, b, undefined],
  fma: ({ a, b, c }) => [a, b, c],
  fms: ({ a, b, c, keep }) => [a, b, keep(negated(c))],
  fnms: ({ a, b, c, keep }) => [keep(negated(a)), b, c],
};

export const isArithmetic = ({ spec }: Instruction): boolean => spec.mnemonic in TERMS;

/** The error of a product takes a fused multiply-add. */
export const canBeOrdinary = (instruction: Instruction, { fusedMultiplyAdd }: Target): boolean =>
  isArithmetic(instruction) && (fusedMultiplyAdd || /^f[as]$/.test(instruction.spec.mnemonic));

const LARGEST: Code = splatWord(0x7f7fffff);

/** The host has rounded up if `left < right`, and down if `left > right`. */
interface Rounding {
  readonly rounded: Code;
  readonly left: Code;
  readonly right: Code;
}

function round(keep: Keep, [a, b, c]: Terms): Rounding {
  if (!c) {
    const rounded = keep(f32x4.mul(a, b as Code));
    return { rounded, left: ZERO, right: f32x4.relaxedNmadd(a, b as Code, rounded) };
  }
  if (!b) {
    // Taking away the larger term is exact. Taking away the other may hide the error, but cannot turn its sign.
    const rounded = keep(f32x4.add(a, c));
    const excess = (x: Code, y: Code): Code => f32x4.sub(f32x4.sub(rounded, x), y);
    return { rounded, left: ZERO, right: f32x4.add(excess(a, c), excess(c, a)) };
  }
  // The error is `(a * b + rest) - right`. Wherever the bracket is as small as `right`, it has 24 bits at most.
  const rounded = keep(f32x4.relaxedMadd(a, b, c));
  const rest = keep(f32x4.sub(c, rounded));
  const part = keep(f32x4.sub(rest, c));
  const right = f32x4.add(f32x4.sub(f32x4.sub(rest, part), c), f32x4.add(part, rounded));
  return { rounded, left: f32x4.relaxedMadd(a, b, rest), right };
}

/** For operands that have no extreme lane. */
function ordinary(operands: Operands): Code {
  const { instruction, keep } = operands;
  const { mnemonic } = instruction.spec;
  const { rounded, left, right } = round(keep, TERMS[mnemonic](operands));
  const sign = keep(v128.and(rounded, SIGN));
  const inward = (error: Code): Code => (error === ZERO ? ZERO : v128.xor(error, sign));
  // A result is -0 only if all its terms are, and adding zero makes that 0.
  const result = mnemonic === "fm" || mnemonic === "fms" ? f32x4.add(rounded, ZERO) : rounded;
  return i32x4.add(result, f32x4.lt(inward(left), inward(right)));
}

/** The way for any operands. The interpreter's function also raises the flags. */
function extended(operands: Operands, { floatMode }: Target): Code {
  const { instruction, a, b, c } = operands;
  const { spec, ra, rb, rc, rt, word } = instruction;
  if (floatMode !== "flags") return callExtended(...TERMS[spec.mnemonic](operands));
  const addend = spec.format.reads.includes("rc") ? storeRegister(rc, c) : [];
  return [storeRegister(ra, a), storeRegister(rb, b), addend, flow.call(0, i32.const(word)), loadRegister(rt)];
}

export function exactArithmetic(operands: Operands, tested: Tested | undefined, target: Target): Code {
  if (!tested) return extended(operands, target);
  const { values, isExtreme } = tested;
  // A flushed value is as good as the register's own, which then need not be kept.
  const flushed = { ...operands, ...values };
  const general = extended(target.floatMode === "flags" ? operands : flushed, target);
  return flow.choose("v128", unlikely(isExtreme), general, ordinary(flushed));
}

/** For `--fast-fp`. */
function host([a, b, c]: Terms): Code {
  const rounded = b && c ? f32x4.relaxedMadd(a, b, c) : b ? f32x4.mul(a, b) : f32x4.add(a, c as Code);
  return f32x4.pmax(f32x4.pmin(LARGEST, rounded), splatWord(0xff7fffff));
}

export function hostArithmetic({ spec }: Instruction, target: Target): Template | undefined {
  const termsOf = TERMS[spec.mnemonic];
  if (!termsOf || !target.hostSingles) return undefined;
  const isFused = spec.format.reads.includes("rc");
  return isFused && !target.fusedMultiplyAdd ? undefined : (operands) => host(termsOf(operands));
}
