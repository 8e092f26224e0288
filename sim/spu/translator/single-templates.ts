// Translations of single-precision comparisons, estimates and conversions. They follow semantics/single.ts.

import type { Instruction } from "../../isa/encoding.ts";
import { type Code, f32x4, f64x2, i8x16, i32, i32x4, v128 } from "../../wasm.ts";
import { canonical } from "./double-templates.ts";
import { isNormal, magnitude, SIGN } from "./extended-single.ts";
import { RECIPROCAL_ROOTS_AT, RECIPROCALS_AT } from "./layout.ts";
import type { Target } from "./registers.ts";
import { type Operands, splatWord, type Template, type Templates, wordLanes, ZERO } from "./vectors.ts";

const EXPONENT: Code = splatWord(0x7f800000);
/** Past this, a conversion's scale can bring a subnormal into play. */
const MAX_SCALE = 126;

const shiftedLeft = (vector: Code, count: number): Code => i32x4.shl(vector, i32.const(count));
const shiftedRight = (vector: Code, count: number): Code => i32x4.shrU(vector, i32.const(count));
const masked = (vector: Code, mask: number): Code => v128.and(vector, splatWord(mask));

/** An integer that orders as the single does, if that is not subnormal or -0. */
const ordinal = (single: Code): Code => v128.xor(single, shiftedRight(i32x4.shrS(single, i32.const(31)), 1));

function comparison(test: (a: Code, b: Code) => Code, key: (single: Code) => Code): Template {
  return ({ a, b, instruction, isResult, keep }) => {
    const flushed = (register: number, single: Code): Code =>
      isResult(register) ? single : keep(v128.and(single, isNormal(single)));
    return test(key(flushed(instruction.ra, a)), key(flushed(instruction.rb, b)));
  };
}

/** A table's entry for each lane, under the exponent that `invert` gives. A zero gets the largest exponent. */
function estimate({ a, keep }: Operands, table: number, entries: number, invert: (exponent: Code) => Code): Code {
  const offsets = keep(masked(shiftedRight(a, 16), 4 * (entries - 1)));
  const fractions = [0, 1, 2, 3].reduce(
    (vector, i) => i32x4.replace(vector, i, i32.load(i32x4.extract(offsets, i), table)),
    offsets,
  );
  const exponent = keep(v128.and(a, EXPONENT));
  return v128.or(fractions, v128.and(v128.or(invert(exponent), i32x4.eq(exponent, ZERO)), EXPONENT));
}

/** The fraction is a difference in units of 2^-32. If it borrows, the result falls into the binade below. */
function interpolate({ a, b, keep }: Operands): Code {
  const base = keep(shiftedLeft(masked(b, 0x7ffc00), 9));
  const step = keep(i32x4.mul(masked(b, 0x3ff), masked(a, 0x7ffff)));
  const fraction = keep(i32x4.sub(base, step));
  const below = i32x4.sub(shiftedRight(fraction, 8), splatWord(1 << 24));
  const offset = v128.bitselect(shiftedRight(fraction, 9), below, i32x4.geU(base, step));
  const size = keep(i32x4.add(v128.and(b, EXPONENT), offset));
  return v128.and(v128.or(size, v128.and(b, SIGN)), i32x4.gtS(size, splatWord(0x7fffff)));
}

/** What the host would take for an infinity or a NaN first becomes its largest number, which saturates as well. */
function toInteger(convert: (single: Code) => Code): Template {
  return ({ a, imm }) => {
    const finite = i32x4.minU(i32x4.minS(a, splatWord(0x7f7fffff)), splatWord(0xff7fffff));
    return convert(f32x4.mul(finite, splatWord((127 + imm) << 23)));
  };
}

/** The low byte and the rest each convert exactly, and their sum is then truncated. */
function toSingle(shift: (vector: Code, count: Code) => Code): Template {
  return ({ a, imm, keep }) => {
    const high = keep(f32x4.mul(f32x4.fromI32S(shift(a, i32.const(8))), splatWord((127 + 8) << 23)));
    const low = keep(f32x4.fromI32S(masked(a, 255)));
    const sum = keep(f32x4.add(high, low));
    const error = f32x4.sub(low, f32x4.sub(sum, high));
    return f32x4.mul(i32x4.add(sum, f32x4.lt(f32x4.mul(error, sum), ZERO)), splatWord((127 - imm) << 23));
  };
}

const RAISING_NO_FLAG: Templates = {
  fceq: comparison(i32x4.eq, (single) => single),
  fcgt: comparison(i32x4.gtS, ordinal),
  fcmeq: comparison(i32x4.eq, magnitude),
  fcmgt: comparison(i32x4.gtS, magnitude),
};

/** These raise no flag either, if their scale is in range. */
const SCALED: Templates = {
  cflts: toInteger(i32x4.fromF32S),
  cfltu: toInteger(i32x4.fromF32U),
  csflt: toSingle(i32x4.shrS),
  cuflt: toSingle(i32x4.shrU),
};

const ESTIMATES: Templates = {
  frest: (operands) => {
    const invert = (exponent: Code): Code => i32x4.maxS(i32x4.sub(splatWord(253 << 23), exponent), ZERO);
    return v128.or(estimate(operands, RECIPROCALS_AT, 32, invert), v128.and(operands.a, SIGN));
  },
  frsqest: (operands) =>
    estimate(operands, RECIPROCAL_ROOTS_AT, 64, (exponent) =>
      i32x4.sub(splatWord(190 << 23), shiftedRight(exponent, 1)),
    ),
  fi: interpolate,
};

/** To and from double precision, where that follows IEEE 754. */
const CHANGES_OF_PRECISION: Templates = {
  fesd: ({ a, keep }) => canonical(keep(f64x2.promote(i8x16.shuffle(a, a, wordLanes(1, 3, 1, 3)))), false),
  frds: ({ a, keep }) => {
    const singles = keep(f32x4.demote(a));
    const quiet = v128.bitselect(singles, splatWord(0x7fc00000), f32x4.eq(singles, singles));
    return i8x16.shuffle(quiet, ZERO, wordLanes(4, 0, 4, 1));
  },
};

export function singleTemplate({ spec: { mnemonic }, imm }: Instruction, { floatMode }: Target): Template | undefined {
  if (mnemonic in SCALED) return imm >= 0 && imm <= MAX_SCALE ? SCALED[mnemonic] : undefined;
  if (mnemonic in ESTIMATES) return floatMode === "flags" ? undefined : ESTIMATES[mnemonic];
  if (mnemonic in CHANGES_OF_PRECISION) return floatMode === "ieee" ? CHANGES_OF_PRECISION[mnemonic] : undefined;
  return RAISING_NO_FLAG[mnemonic];
}
