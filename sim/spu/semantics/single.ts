// Single precision by the SPU's rules: it truncates, reads subnormals as zero, has no infinity, NaN or -0, and
// saturates. Every such number, and the product of any two, is exact as a double.

import type { SpuState } from "../state.ts";
import { mask, type Operation, type Operations, words, wordsImmediate } from "./lanes.ts";

/** Sticky flags in each lane's word of the FPSCR. */
const OVERFLOW = 4;
const UNDERFLOW = 2;
/** The result may differ from IEEE 754's. */
const DIFFERENT = 1;
/** In the last word, shifted left by the host lane. */
const DIVIDE_BY_ZERO = 0x100;

/** The hardware's fraction tables (measured): a 13-bit base and a 10-bit step. */
export const RECIPROCALS: readonly number[] = [
  0x7ffbe0, 0x7f87a6, 0x70ef72, 0x708b40, 0x638b12, 0x633aea, 0x5792c4, 0x574aa0, 0x4cca7e, 0x4c9262, 0x430a44,
  0x42d62a, 0x3a2e12, 0x39fdfa, 0x3215e4, 0x31f1d2, 0x2aa9be, 0x2a85ac, 0x23d59a, 0x23bd8e, 0x1d8576, 0x1d8576,
  0x17ad5a, 0x17ad5a, 0x124543, 0x124543, 0x0d392d, 0x0d392d, 0x08851a, 0x08851a, 0x041d07, 0x041d07,
];
export const RECIPROCAL_ROOTS: readonly number[] = [
  0x350160, 0x34e954, 0x2f993d, 0x2f993d, 0x2aa523, 0x2aa523, 0x26190d, 0x26190d, 0x21e4f9, 0x21e4f9, 0x1e00e9,
  0x1e00e9, 0x1a5cd9, 0x1a5cd9, 0x16f8cb, 0x16f8cb, 0x13ccc0, 0x13ccc0, 0x10ccb3, 0x10ccb3, 0x0e00aa, 0x0e00aa,
  0x0b58a1, 0x0b58a1, 0x08d498, 0x08d498, 0x067491, 0x067491, 0x043089, 0x043089, 0x020c83, 0x020c83, 0x7ffdf4,
  0x7fd1de, 0x7859c8, 0x783dba, 0x71559c, 0x71559c, 0x6ae57c, 0x6ae57c, 0x64f561, 0x64f561, 0x5f7149, 0x5f7149,
  0x5a4d33, 0x5a4d33, 0x55811f, 0x55811f, 0x51050f, 0x51050f, 0x4cc8fe, 0x4cc8fe, 0x48d0f0, 0x48d0f0, 0x4510e4,
  0x4510e4, 0x4180d7, 0x4180d7, 0x3e24cc, 0x3e24cc, 0x3af4c3, 0x3af4c3, 0x37e8ba, 0x37e8ba,
];

const wide = new Float64Array(1);
const wideWords = new Int32Array(wide.buffer);
const EXPONENT_GAP = 1023 - 127;
/** The flags of the lane being computed. */
let raised = 0;

const exponentOf = (bits: number): number => (bits >>> 23) & 255;

const hostSingle = new Float32Array(1);
const hostBits = new Int32Array(hostSingle.buffer);

function hostValue(bits: number): number {
  hostBits[0] = bits;
  return hostSingle[0];
}

function widen(bits: number): number {
  const exponent = exponentOf(bits);
  if (exponent > 0 && exponent < 255) return hostValue(bits);
  if (bits << 1 !== 0) raised |= DIFFERENT;
  return exponent === 0 ? 0 : 2 * hostValue(bits - (1 << 23));
}

/** Truncates `value + error`, where `error` is too small to change `value` as a double. */
function narrow(value: number, error = 0): number {
  if (value === 0) return 0;
  wide[0] = value;
  if (error !== 0 && error < 0 !== value < 0 && wideWords[0]-- === 0) wideWords[1]--;
  const sign = wideWords[1] & 0x80000000;
  const exponent = ((wideWords[1] >>> 20) & 0x7ff) - EXPONENT_GAP;
  if (exponent <= 0) {
    raised |= UNDERFLOW | DIFFERENT;
    return 0;
  }
  if (exponent >= 255) raised |= DIFFERENT;
  if (exponent > 255) {
    raised |= OVERFLOW;
    return sign | 0x7fffffff;
  }
  return sign | (exponent << 23) | ((wideWords[1] & 0xfffff) << 3) | (wideWords[0] >>> 29);
}

function sum(x: number, y: number): number {
  const rounded = x + y;
  const part = rounded - x;
  return narrow(rounded, x - (rounded - part) + (y - part));
}

/** Like `words`, and keeps the flags that each lane raises. */
function flagged(lane: (a: number, b: number, c: number, imm: number) => number): Operation {
  return ({ words: w, fpscr, floatMode }, { rt, ra, rb, rc, imm }) => {
    for (let i = 0; i < 4; i++) {
      raised = 0;
      w[rt * 4 + i] = lane(w[ra * 4 + i], w[rb * 4 + i], w[rc * 4 + i], imm);
      if (floatMode === "flags") fpscr[i] |= raised;
    }
  };
}

const LARGEST_HOST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** `x + y` rounded once, to the nearest single. A result that is not finite becomes the largest one. */
function hostSum(x: number, y: number): number {
  const rounded = x + y;
  if (Number.isNaN(rounded)) return 0x7f7fffff;
  const part = rounded - x;
  const error = x - (rounded - part) + (y - part);
  wide[0] = Math.min(Math.max(rounded, -LARGEST_HOST_SINGLE), LARGEST_HOST_SINGLE);
  // Rounding to an odd double first keeps the second rounding right.
  if (error !== 0 && wide[0] === rounded) {
    if (error < 0 !== rounded < 0 && wideWords[0]-- === 0) wideWords[1]--;
    wideWords[0] |= 1;
  }
  hostSingle[0] = wide[0];
  return hostBits[0];
}

const SIGN: number = 1 << 31;
const ONE = 0x3f800000;

const chipMultiplyAdd = (a: number, b: number, c: number): number => sum(widen(a) * widen(b), widen(c));
const hostMultiplyAdd = (a: number, b: number, c: number): number => hostSum(hostValue(a) * hostValue(b), hostValue(c));

/** `a * b + c`, by the chip's rules, or under `--fast-fp` by the host's. The signs of `a` and `c` are flipped as given. */
function arithmetic(form: "sum" | "product" | "fused", flipA: number, flipC: number): Operation {
  return ({ words: w, fpscr, floatMode, hostSingles }, { rt, ra, rb, rc }) => {
    for (let i = 0; i < 4; i++) {
      const a = w[ra * 4 + i] ^ flipA;
      const b = form === "sum" ? ONE : w[rb * 4 + i];
      const c = form === "product" ? SIGN : w[(form === "sum" ? rb : rc) * 4 + i] ^ flipC;
      raised = 0;
      w[rt * 4 + i] = hostSingles ? hostMultiplyAdd(a, b, c) : chipMultiplyAdd(a, b, c);
      if (floatMode === "flags") fpscr[i] |= raised;
    }
  };
}

function estimate(lane: (bits: number, exponent: number) => number): Operation {
  return ({ words: w, fpscr, floatMode }: SpuState, { rt, ra }) => {
    for (let i = 0; i < 4; i++) {
      const exponent = exponentOf(w[ra * 4 + i]);
      if (exponent === 0 && floatMode === "flags") fpscr[0] |= DIVIDE_BY_ZERO << i;
      w[rt * 4 + i] = lane(w[ra * 4 + i], exponent);
    }
  };
}

function interpolate(a: number, b: number): number {
  const fraction = 1 + ((b >>> 10) & 0x1fff) / 2 ** 13 - ((b & 0x3ff) * (a & 0x7ffff)) / 2 ** 32;
  return narrow(fraction * widen(b & 0xff800000));
}

function clamp(value: number, min: number, max: number): number {
  return Math.trunc(Math.min(Math.max(value, min), max));
}

export const SINGLE: Operations = {
  fa: arithmetic("sum", 0, 0),
  fs: arithmetic("sum", 0, SIGN),
  fm: arithmetic("product", 0, 0),
  fma: arithmetic("fused", 0, 0),
  fms: arithmetic("fused", 0, SIGN),
  fnms: arithmetic("fused", SIGN, 0),
  fi: flagged(interpolate),
  frest: estimate((bits, exponent) => {
    const inverse = exponent === 0 ? 255 : Math.max(0, 253 - exponent);
    return (bits & 0x80000000) | (inverse << 23) | RECIPROCALS[(bits >>> 18) & 31];
  }),
  frsqest: estimate((bits, exponent) => {
    const inverse = exponent === 0 ? 255 : 190 - ((exponent + 1) >> 1);
    return (inverse << 23) | RECIPROCAL_ROOTS[(bits >>> 18) & 63];
  }),
  fceq: words((a, b) => mask(widen(a) === widen(b))),
  fcgt: words((a, b) => mask(widen(a) > widen(b))),
  fcmeq: words((a, b) => mask(Math.abs(widen(a)) === Math.abs(widen(b)))),
  fcmgt: words((a, b) => mask(Math.abs(widen(a)) > Math.abs(widen(b)))),
  cflts: wordsImmediate((a, scale) => clamp(widen(a) * 2 ** scale, -(2 ** 31), 2 ** 31 - 1)),
  cfltu: wordsImmediate((a, scale) => clamp(widen(a) * 2 ** scale, 0, 2 ** 32 - 1)),
  csflt: flagged((a, _b, _c, scale) => narrow(a / 2 ** scale)),
  cuflt: flagged((a, _b, _c, scale) => narrow((a >>> 0) / 2 ** scale)),
};
