// Single-precision arithmetic for any operands, as WebAssembly functions that a region calls for rare ones.
// It follows semantics/single.ts: widen to doubles, add exactly, and truncate.

import { once } from "../../once.ts";
import {
  type Code,
  FIRST_HELPER,
  f64x2,
  flatten,
  flow,
  type Helper,
  i8x16,
  i32,
  i32x4,
  i64x2,
  local,
  TYPE,
  v128,
} from "../../wasm.ts";
import { type Keep, splatWord, wordLanes } from "./vectors.ts";

export const SIGN: Code = splatWord(0x80000000);
const EXPONENT_GAP: Code = splatWord((1023 - 127) << 20);

export const magnitude = (vector: Code): Code => v128.and(vector, splatWord(0x7fffffff));
export const isNormal = (single: Code): Code => i32x4.gtS(magnitude(single), splatWord(0x7fffff));

/** Four singles as two vectors of doubles. */
function widen(keep: Keep, single: Code): Code[] {
  const normal = keep(isNormal(single));
  const exponent = i32x4.add(i32x4.shrU(magnitude(single), i32.const(3)), EXPONENT_GAP);
  const high = keep(v128.and(v128.or(exponent, v128.and(single, SIGN)), normal));
  const low = keep(v128.and(i32x4.shl(single, i32.const(29)), normal));
  return [wordLanes(0, 4, 1, 5), wordLanes(2, 6, 3, 7)].map((lanes) => keep(i8x16.shuffle(low, high, lanes)));
}

function narrow(keep: Keep, doubles: Code[]): Code {
  const [first, second] = doubles.map(keep);
  const high = keep(i8x16.shuffle(first, second, wordLanes(1, 3, 5, 7)));
  const low = i8x16.shuffle(first, second, wordLanes(0, 2, 4, 6));
  const size = keep(i32x4.sub(magnitude(high), EXPONENT_GAP));
  const bits = v128.or(i32x4.shl(size, i32.const(3)), i32x4.shrU(low, i32.const(29)));
  const saturated = magnitude(v128.or(bits, i32x4.gtS(size, splatWord(0xfffffff))));
  return v128.and(v128.or(saturated, v128.and(high, SIGN)), i32x4.gtS(size, splatWord(0xfffff)));
}

/** `x + y`, stepped toward zero where rounding took it past the exact sum. */
function truncatedSum(keep: Keep, x: Code, y: Code): Code {
  const sum = keep(f64x2.add(x, y));
  const part = keep(f64x2.sub(sum, x));
  const error = f64x2.add(f64x2.sub(x, f64x2.sub(sum, part)), f64x2.sub(y, part));
  return i64x2.add(sum, f64x2.lt(f64x2.mul(error, sum), splatWord(0)));
}

/** A function of some vectors of singles. `half` gives its result for two lanes, as doubles. */
function helper(count: number, half: (keep: Keep, ...operands: Code[]) => Code): Helper {
  const parameters = new Array<number>(count).fill(TYPE.v128);
  const locals: number[] = [];
  const body: Code[] = [];
  const keep: Keep = (vector) => {
    const index = count + locals.push(TYPE.v128) - 1;
    body.push(local.set(index, vector));
    return local.get(index);
  };
  const operands = parameters.map((_, index) => widen(keep, local.get(index)));
  const halves = [0, 1].map((i) => half(keep, ...operands.map((operand) => operand[i])));
  const result = narrow(keep, halves);
  return { parameters, result: TYPE.v128, locals, body: flatten([body, result]) };
}

export const extendedHelpers: () => Helper[] = once(() => [
  helper(2, truncatedSum),
  helper(2, (_, a, b) => f64x2.mul(a, b)),
  helper(3, (keep, a, b, c) => truncatedSum(keep, keep(f64x2.mul(a, b)), c)),
]);

/** `a * b + c`. A sum has no `b`, and a product has no `c`. */
export function callExtended(a: Code, b: Code | undefined, c: Code | undefined): Code {
  return flow.call(FIRST_HELPER + (b ? (c ? 2 : 1) : 0), a, b ?? [], c ?? []);
}
