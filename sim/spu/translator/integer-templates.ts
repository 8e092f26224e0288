// Translations of the integer and quadword instructions. One without a template calls the interpreter's function.

import { type Code, flow, i8x16, i16x8, i32, i32x4, i64x2, v128 } from "../../wasm.ts";
import { ROTATIONS_AT, SHIFTS_AT } from "./layout.ts";
import { INSERTED_SIZES, immediateAt, insertedByte, insertionsAt } from "./tables.ts";
import {
  constant,
  eachByte,
  type Operands,
  preferred,
  scalar,
  splatByte,
  splatHalf,
  splatWord,
  type Template,
  type Templates,
  wordLanes,
  ZERO,
} from "./vectors.ts";
import { rotationOffset } from "./words.ts";

type Binary = (a: Code, b: Code) => Code;

/** An immediate in each lane of this size. V8 would keep a constant in one of the host's few registers, so it is loaded. */
const spread = (size: number, imm: number): Code =>
  imm === 0 ? ZERO : v128.load(i32.const(0), immediateAt(size, imm));

/** An instruction and its twin that takes an immediate. */
function pair(name: string, size: number, operator: Binary): Templates {
  return { [name]: ({ a, b }) => operator(a, b), ...immediate(`${name}i`, size, operator) };
}

function immediate(name: string, size: number, operator: Binary): Templates {
  return { [name]: ({ a, imm }) => operator(a, spread(size, imm)) };
}

function logic(name: string, operator: Binary): Templates {
  return {
    ...pair(name, 4, operator),
    ...immediate(`${name}hi`, 2, operator),
    ...immediate(`${name}bi`, 1, operator),
  };
}

const ONE: Code = spread(4, 1);
const lowHalf = (a: Code): Code => v128.and(a, splatWord(0xffff));
const highHalf = (a: Code): Code => i32x4.shrU(a, i32.const(16));
const multiply: Binary = (a, b) => i32x4.dot(lowHalf(a), b);

/** The carry out of `a + b + (t & 1)`. */
function carry(a: Code, b: Code, t: Code): Code {
  const sum = i32x4.add(i32x4.add(a, b), v128.and(t, ONE));
  return i32x4.shrU(v128.or(v128.and(a, b), v128.andNot(v128.or(a, b), sum)), i32.const(31));
}

/** A shift by a constant. A count of `bits` or more leaves nothing. */
function shifted(operator: Binary, a: Code, count: number, bits: number): Code {
  return count >= bits ? ZERO : operator(a, i32.const(count));
}

function eachWord(lane: Binary): Template {
  return ({ a, b }) =>
    [0, 1, 2, 3].reduce((vector, i) => i32x4.replace(vector, i, lane(i32x4.extract(a, i), i32x4.extract(b, i))), a);
}

/** Two to the power of each word's low six bits, or zero if that is too large. */
function powersOfTwo(counts: Code): Code {
  const repeated = v128.and(
    i8x16.shuffle(
      counts,
      counts,
      eachByte((i) => i & 12),
    ),
    splatByte(63),
  );
  const bits = constant((i) => (i < 8 ? 1 << i : 0));
  return i8x16.swizzle(bits, i8x16.sub(repeated, splatWord(0x18100800)));
}

const negate = (count: Code): Code => i32.sub(i32.const(0), count);
const masked = (value: Code, mask: number): Code => i32.and(value, i32.const(mask));

const ARITHMETIC: Templates = {
  il: ({ imm }) => (imm >= -512 && imm < 512 ? spread(4, imm) : splatWord(imm)),
  ila: ({ imm }) => splatWord(imm),
  ilh: ({ imm }) => splatHalf(imm),
  ilhu: ({ imm }) => splatWord(imm << 16),
  iohl: ({ t, imm }) => v128.or(t, splatWord(imm)),
  ...pair("a", 4, i32x4.add),
  ...pair("ah", 2, i16x8.add),
  ...pair("sf", 4, (a, b) => i32x4.sub(b, a)),
  ...pair("sfh", 2, (a, b) => i16x8.sub(b, a)),
  addx: ({ a, b, t }) => i32x4.add(i32x4.add(a, b), v128.and(t, ONE)),
  sfx: ({ a, b, t }) => i32x4.sub(i32x4.sub(b, a), v128.andNot(ONE, t)),
  cg: ({ a, b }) => v128.andNot(ONE, i32x4.geU(v128.not(a), b)),
  bg: ({ a, b }) => v128.and(ONE, i32x4.geU(b, a)),
  cgx: ({ a, b, t }) => carry(a, b, t),
  bgx: ({ a, b, t }) => carry(v128.not(a), b, t),
  ...pair("mpy", 4, multiply),
  ...pair("mpyu", 4, (a, b) => i32x4.mul(lowHalf(a), lowHalf(b))),
  mpya: ({ a, b, c }) => i32x4.add(multiply(a, b), c),
  mpyh: ({ a, b }) => i32x4.shl(i16x8.mul(highHalf(a), b), i32.const(16)),
  mpys: ({ a, b }) => i32x4.shrS(multiply(a, b), i32.const(16)),
  mpyhha: ({ a, b, t }) => i32x4.add(multiply(highHalf(a), highHalf(b)), t),
  mpyhhau: ({ a, b, t }) => i32x4.add(i32x4.mul(highHalf(a), highHalf(b)), t),
  mpyhh: ({ a, b }) => multiply(highHalf(a), highHalf(b)),
  mpyhhu: ({ a, b }) => i32x4.mul(highHalf(a), highHalf(b)),

  ...logic("and", v128.and),
  ...logic("or", v128.or),
  ...logic("xor", v128.xor),
  andc: ({ a, b }) => v128.andNot(a, b),
  orc: ({ a, b }) => v128.or(a, v128.not(b)),
  nand: ({ a, b }) => v128.not(v128.and(a, b)),
  nor: ({ a, b }) => v128.not(v128.or(a, b)),
  eqv: ({ a, b }) => v128.not(v128.xor(a, b)),
  selb: ({ a, b, c }) => v128.bitselect(b, a, c),

  ...pair("ceq", 4, i32x4.eq),
  ...pair("ceqh", 2, i16x8.eq),
  ...pair("ceqb", 1, i8x16.eq),
  ...pair("cgt", 4, i32x4.gtS),
  ...pair("cgth", 2, i16x8.gtS),
  ...pair("cgtb", 1, i8x16.gtS),
  ...pair("clgt", 4, i32x4.gtU),
  ...pair("clgth", 2, i16x8.gtU),
  ...pair("clgtb", 1, i8x16.gtU),

  shli: ({ a, imm }) => shifted(i32x4.shl, a, imm & 63, 32),
  shlhi: ({ a, imm }) => shifted(i16x8.shl, a, imm & 31, 16),
  rotmi: ({ a, imm }) => shifted(i32x4.shrU, a, -imm & 63, 32),
  rothmi: ({ a, imm }) => shifted(i16x8.shrU, a, -imm & 31, 16),
  rotmai: ({ a, imm }) => i32x4.shrS(a, i32.const(Math.min(-imm & 63, 31))),
  rotmahi: ({ a, imm }) => i16x8.shrS(a, i32.const(Math.min(-imm & 31, 15))),
  roti: ({ a, imm }) => v128.or(shifted(i32x4.shl, a, imm & 31, 32), shifted(i32x4.shrU, a, 32 - (imm & 31), 32)),
  rothi: ({ a, imm }) => v128.or(shifted(i16x8.shl, a, imm & 15, 16), shifted(i16x8.shrU, a, 16 - (imm & 15), 16)),
  shl: ({ a, b }) => i32x4.mul(a, powersOfTwo(b)),
  rot: eachWord(i32.rotl),
  rotm: eachWord((a, n) => flow.select(i32.const(0), i32.shrU(a, negate(n)), masked(negate(n), 32))),
  rotma: eachWord((a, n) => i32.shrS(a, flow.select(i32.const(31), negate(n), masked(negate(n), 32)))),

  clz: eachWord((a) => i32.clz(a)),
  cntb: ({ a }) => i8x16.popcnt(a),
  avgb: ({ a, b }) => i8x16.avgrU(a, b),
  absdb: ({ a, b }) => v128.or(i8x16.subSatU(a, b), i8x16.subSatU(b, a)),
  xsbh: ({ a }) => i16x8.shrS(i16x8.shl(a, i32.const(8)), i32.const(8)),
  xshw: ({ a }) => i32x4.shrS(i32x4.shl(a, i32.const(16)), i32.const(16)),
  xswd: ({ a }) => i8x16.shuffle(a, i32x4.shrS(a, i32.const(31)), wordLanes(0, 4, 2, 6)),
};

/** Moves bytes by a constant: byte `i` comes from `source(i)`. */
const pickBytes = (a: Code, source: (i: number) => number): Code => i8x16.shuffle(a, a, eachByte(source));

/** Moves bytes toward the most significant, or away if `count` is negative. The host has one instruction for this form. */
function shiftBytes(a: Code, count: number): Code {
  if (Math.abs(count) >= 16) return ZERO;
  const lanes = eachByte((i) => (count > 0 ? 16 : 0) + i - count);
  return count > 0 ? i8x16.shuffle(ZERO, a, lanes) : i8x16.shuffle(a, ZERO, lanes);
}

/** The two forms of a byte move that take their count from rb: in bytes, and in bits. */
function byteMoves(name: string, sources: (count: Code) => Code): Templates {
  return {
    [name]: ({ a, bWord, pick }) => pick(a, sources(bWord)),
    [`${name}bi`]: ({ a, bWord, pick }) => pick(a, sources(i32.shrS(bWord, i32.const(3)))),
  };
}

/** The two forms of a move by up to seven bits. */
function bitMoves(name: string, move: Binary): Templates {
  return { [name]: ({ a, bWord }) => move(a, bWord), [`${name}i`]: ({ a, imm }) => move(a, i32.const(imm)) };
}

/** Shifts each half of `a`, and fills the gap from `neighbour`. Two steps make a shift by 64 possible. */
function funnel(toward: Binary, away: Binary, a: Code, neighbour: Code, count: Code): Code {
  const n = masked(count, 7);
  return v128.or(toward(a, n), away(away(neighbour, i32.const(1)), i32.sub(i32.const(63), n)));
}

function insertionMasks([letter, size]: [string, number]): [string, Template][] {
  const mask = (address: Code): Code => v128.load(i32.shl(masked(address, 15), i32.const(4)), insertionsAt(size));
  return [
    [`c${letter}d`, ({ aWord, imm }) => mask(i32.add(aWord, i32.const(imm)))],
    [`c${letter}x`, ({ aWord, bWord }) => mask(i32.add(aWord, bWord))],
  ];
}

/** A `shufb` whose pattern is known to insert a scalar of this size. */
export function insertion(size: number): Template {
  const lanes = eachByte((i) => 15 - insertedByte(size, i));
  return ({ a, b, c }) => v128.bitselect(i8x16.shuffle(a, a, lanes), b, i8x16.gtS(splatByte(16), c));
}

function formMask(size: number): Template {
  const bits = constant((i) => 1 << (Math.floor(i / size) & 7));
  return ({ a }) =>
    i8x16.eq(
      v128.and(
        pickBytes(a, (i) => (i / size < 8 ? 12 : 13)),
        bits,
      ),
      bits,
    );
}

/** What depends on the pattern alone stands apart, so that V8 lifts it out of loops. */
function shuffleBytes({ a, b, c, instruction, keep, pick }: Operands): Code {
  const specials = constant((i) => (i < 12 ? 0 : i < 14 ? 0xff : 0x80));
  const fill = pick(specials, v128.and(i16x8.shrU(c, i32.const(4)), splatByte(15)));
  if (instruction.ra === instruction.rb)
    return v128.or(pick(a, v128.and(v128.xor(c, splatByte(15)), splatByte(0x8f))), fill);
  const index = keep(v128.and(v128.xor(c, splatByte(15)), splatByte(0x9f)));
  return v128.or(v128.or(i8x16.swizzle(a, index), i8x16.swizzle(b, v128.xor(index, splatByte(16)))), fill);
}

const QUADWORD: Templates = {
  shufb: shuffleBytes,
  shlqbyi: ({ a, imm }) => shiftBytes(a, imm & 31),
  rotqbyi: ({ a, imm }) => pickBytes(a, (i) => (i - imm) & 15),
  rotqmbyi: ({ a, imm }) => shiftBytes(a, -(-imm & 31)),
  ...byteMoves("shlqby", (n) => v128.load(i32.sub(i32.const(32), masked(n, 31)), SHIFTS_AT)),
  ...byteMoves("rotqby", (n) => v128.load(rotationOffset(n), ROTATIONS_AT)),
  ...byteMoves("rotqmby", (n) => v128.load(masked(negate(n), 31), SHIFTS_AT + 32)),
  ...bitMoves("shlqbi", (a, n) => funnel(i64x2.shl, i64x2.shrU, a, shiftBytes(a, 8), n)),
  ...bitMoves("rotqbi", (a, n) =>
    funnel(
      i64x2.shl,
      i64x2.shrU,
      a,
      pickBytes(a, (i) => i ^ 8),
      n,
    ),
  ),
  ...bitMoves("rotqmbi", (a, n) => funnel(i64x2.shrU, i64x2.shl, a, shiftBytes(a, -8), negate(n))),
  ...Object.fromEntries(Object.entries(INSERTED_SIZES).flatMap(insertionMasks)),
  fsmbi: ({ imm }) => constant((i) => -((imm >> i) & 1)),
  fsmb: formMask(1),
  fsmh: formMask(2),
  fsm: ({ a }) => {
    const bits = constant((i) => (i % 4 === 0 ? 1 << (i / 4) : 0));
    return i32x4.eq(v128.and(i8x16.shuffle(a, a, wordLanes(3, 3, 3, 3)), bits), bits);
  },
  gbb: ({ a }) => scalar(i8x16.bitmask(i8x16.shl(a, i32.const(7)))),
  gbh: ({ a }) => scalar(i16x8.bitmask(i16x8.shl(a, i32.const(15)))),
  gb: ({ a }) => scalar(i32x4.bitmask(i32x4.shl(a, i32.const(31)))),
  orx: ({ a }) => scalar([0, 1, 2].reduce((bits, i) => i32.or(bits, i32x4.extract(a, i)), preferred(a))),
};

export const INTEGER_TEMPLATES: Templates = { ...ARITHMETIC, ...QUADWORD };
