// The intrinsics of vmx2spu.h: AltiVec's, each as an expression in the SPU's. A boolean vector is an unsigned one.

import { SCALAR_SIZE } from "../../../bytes.ts";
import { C_TYPES, type Overload, overloads, relatedLane } from "./overload.ts";

const SIGNED = "i8 i16 i32";
const UNSIGNED = "u8 u16 u32";
const INTEGERS = `${SIGNED} ${UNSIGNED}`;
const ALL = `${INTEGERS} f32`;

/**
 * In an expression, $V, $U, $I, $W and $H are the vector types of a signature, and $S the scalar type. $TOP is the number
 * of a lane's highest bit, $MAX and $HMAX the largest values of V's and H's lanes, and $LAST the last lane.
 */
function vmx(name: string, lanes: string, signature: string, expression: string): Overload[] {
  return overloads(`vec_${name}`, lanes, signature, (lane) => {
    const bits = 8 * SCALAR_SIZE[lane];
    const largest = (width: number): number => 2 ** (width - Number(lane[0] === "i")) - 1;
    const count = 128 / bits;
    const indices = (length: number, index: (i: number) => number): string =>
      Array.from({ length }, (_, i) => index(i)).join(", ");
    const known: Record<string, string | number> = {
      S: C_TYPES[lane].scalar,
      TOP: bits - 1,
      MAX: largest(bits),
      HMAX: largest(bits / 2),
      HRANGE: 2 ** (bits / 2) - 1,
      LAST: count - 1,
      MERGE_HIGH: indices(count, (i) => (i >> 1) + (i & 1) * count),
      MERGE_LOW: indices(count, (i) => (i >> 1) + (i & 1) * count + count / 2),
      ODD_HALVES: indices(2 * count, (i) => 2 * i + 1),
    };
    const substitute = (_: string, key: string): string => `${known[key] ?? C_TYPES[relatedLane(key, lane)].vector}`;
    return { c: expression.replace(/\$([A-Z_]+)/g, substitute) };
  });
}

/** Two vectors of one type, either of which may also be a boolean one. */
function mixed(name: string, lanes: string, result: string, expression: string): Overload[] {
  const others = lanes.replace(/u\d+ ?/g, "").trim();
  return [
    ...vmx(name, lanes, `V V -> ${result}`, expression),
    ...(others ? ["U V", "V U"] : []).flatMap((pair) =>
      vmx(name, others, `${pair} -> ${result}`, `vec_${name}(($V)a, ($V)b)`),
    ),
  ];
}

const simple = (): Overload[][] => [
  mixed("add", INTEGERS, "V", "($U)a + ($U)b"),
  mixed("sub", INTEGERS, "V", "($U)a - ($U)b"),
  ...["add", "sub"].map((name) => vmx(name, "f32", "V V -> V", `spu_${name}(a, b)`)),
  ...["and", "andc", "or", "xor", "nor"].map((name) => mixed(name, ALL, "V", `spu_${name}(a, b)`)),
  mixed("max", ALL, "V", "spu_sel(b, a, spu_cmpgt(a, b))"),
  mixed("min", ALL, "V", "spu_sel(a, b, spu_cmpgt(a, b))"),
  vmx("sel", ALL, "V V U -> V", "spu_sel(a, b, c)"),
  vmx("addc", "u32", "V V -> V", "spu_genc(a, b)"),
  vmx("subc", "u32", "V V -> V", "spu_genb(a, b)"),
  vmx("avg", INTEGERS, "V V -> V", "vec_sub(a | b, (a ^ b) >> 1)"),
  vmx("abs", SIGNED, "V -> V", "vec_max(a, vec_sub(($V){0}, a))"),
  vmx("cmpeq", ALL, "V V -> U", "spu_cmpeq(a, b)"),
  vmx("cmpgt", ALL, "V V -> U", "spu_cmpgt(a, b)"),
  vmx("cmplt", ALL, "V V -> U", "spu_cmpgt(b, a)"),
  vmx("cmpge", ALL, "V V -> U", "~spu_cmpgt(b, a)"),
  vmx("cmple", ALL, "V V -> U", "~spu_cmpgt(a, b)"),
];

/** A signed sum has overflowed where `test` is negative. It then takes the extreme with the sign of a. */
const saturated = (result: string, test: string): string =>
  `spu_sel(${result}, (a >> $TOP) ^ spu_splats(($S)$MAX), ($U)((${test}) >> $TOP))`;

const saturating = (): Overload[][] => [
  vmx("adds", UNSIGNED, "V V -> V", "a + vec_min(b, ~a)"),
  vmx("subs", UNSIGNED, "V V -> V", "a - vec_min(a, b)"),
  mixed("adds", SIGNED, "V", saturated("vec_add(a, b)", "~(a ^ b) & (a ^ vec_add(a, b))")),
  mixed("subs", SIGNED, "V", saturated("vec_sub(a, b)", "(a ^ b) & (a ^ vec_sub(a, b))")),
  vmx("abss", SIGNED, "V -> V", "vec_max(a, vec_subs(($V){0}, a))"),
];

const floats = (): Overload[][] => [
  ...Object.entries({
    abs: "_fabsf4(a)",
    ceil: "_ceilf4(a)",
    floor: "_floorf4(a)",
    trunc: "_truncf4(a)",
    round: "spu_sel(_roundf4(a), _roundf4(a * 0.5f) * 2, spu_cmpabseq(a - _truncf4(a), spu_splats(0.5f)))",
    expte: "_exp2f4(a)",
    loge: "_log2f4(a)",
    re: "spu_re(a)",
    rsqrte: "spu_rsqrte(a)",
  }).map(([name, expression]) => vmx(name, "f32", "V -> V", expression)),
  ...["madd", "nmsub"].map((name) => vmx(name, "f32", "V V V -> V", `spu_${name}(a, b, c)`)),
  vmx("cmpb", "f32", "V V -> I", "(spu_cmpgt(a, b) & 0x80000000) | (spu_cmpgt(_negatef4(b), a) & 0x40000000)"),
  vmx("ctf", "i32 u32", "V i32 -> vf32", "spu_convtf(a, b)"),
  vmx("cts", "f32", "V i32 -> I", "spu_convts(a, b)"),
  vmx("ctu", "f32", "V i32 -> U", "spu_convtu(a, b)"),
];

const shifts = (): Overload[][] => [
  vmx("sl", INTEGERS, "V U -> V", "($U)a << (b & $TOP)"),
  vmx("sr", INTEGERS, "V U -> V", "($U)a >> (b & $TOP)"),
  vmx("sra", INTEGERS, "V U -> V", "($I)a >> ($I)(b & $TOP)"),
  vmx("rl", INTEGERS, "V U -> V", "vec_sl(a, b) | vec_sr(a, -b)"),
  vmx("sll", INTEGERS, "V vu8 -> V", "spu_slqw(a, b[15])"),
  vmx("srl", INTEGERS, "V vu8 -> V", "spu_srqw(a, b[15])"),
  vmx("slo", ALL, "V vu8 -> V", "spu_slqwbytebc(a, b[15] & 127)"),
  vmx("sro", ALL, "V vu8 -> V", "spu_srqwbytebc(a, b[15] & 127)"),
  vmx("sld", ALL, "V V i32 -> V", "spu_shuffle(a, b, __bytes_from(c & 15))"),
];

const within = (name: string, low: string, high: string): string =>
  `vec_min(vec_max(${name}, spu_splats(($S)(${low}))), spu_splats(($S)${high}))`;
const packed = (low: string, high: string): string => `vec_pack(${within("a", low, high)}, ${within("b", low, high)})`;
const pixels = (name: string): string => `(${name} >> 9 & 0xfc00) | (${name} >> 6 & 0x3e0) | (${name} >> 3 & 0x1f)`;

const permutations = (): Overload[][] => [
  vmx("perm", ALL, "V V vu8 -> V", "spu_shuffle(a, b, c & 31)"),
  vmx("mergeh", ALL, "V V -> V", "__builtin_shufflevector(a, b, $MERGE_HIGH)"),
  vmx("mergel", ALL, "V V -> V", "__builtin_shufflevector(a, b, $MERGE_LOW)"),
  vmx("splat", ALL, "V i32 -> V", "spu_splats(spu_extract(a, b))"),
  ...INTEGERS.split(" ").map((lane) => vmx(`splat_${lane.replace("i", "s")}`, lane, "i32 -> V", "spu_splats(($S)a)")),
  vmx("pack", "i16 u16 i32 u32", "V V -> H", "__builtin_shufflevector(($H)a, ($H)b, $ODD_HALVES)"),
  vmx("packs", "i16 i32", "V V -> H", packed("-$HMAX - 1", "$HMAX")),
  vmx("packs", "u16 u32", "V V -> H", packed("0", "$HMAX")),
  vmx("packsu", "i16 u16", "V V -> vu8", packed("0", "$HRANGE")),
  vmx("packsu", "i32 u32", "V V -> vu16", packed("0", "$HRANGE")),
  vmx("packpx", "u32", "V V -> H", `vec_pack(${pixels("a")}, ${pixels("b")})`),
  ...["h", "l"].flatMap((half) => [
    vmx(`unpack${half}`, "i8 u8 i16", "V -> W", `spu_extend(($I)vec_merge${half}(a, a))`),
    // Unsigned halfwords are pixels: a sign bit, and three colours of five bits.
    vmx(
      `unpack${half}`,
      "u16",
      "V -> W",
      `__extension__({ $W p = ($W)vec_unpack${half}(($I)a); (p & 0xff000000) | (p << 6 & 0x1f0000) | (p << 3 & 0x1f00) | (p & 0x1f); })`,
    ),
  ]),
];

const products = (count: number): string =>
  Array.from({ length: count }, (_, k) => `(long long)a[${count} * i + ${k}] * b[${count} * i + ${k}]`).join(" + ");
/** The high halves of the even and odd products are added to c, and packed in their first order. */
const highProducts = (rounding: number): string =>
  `__extension__({ $W even = ((spu_mule(a, b) + ${rounding}) >> 15) + (($W)c >> 16), odd = ((spu_mulo(a, b) + ${rounding}) >> 15) + spu_extend(c); vec_packs(vec_mergeh(even, odd), vec_mergel(even, odd)); })`;

const multiplications = (): Overload[][] => [
  vmx("mule", "i16 u16", "V V -> W", "spu_mule(a, b)"),
  vmx("mulo", "i16 u16", "V V -> W", "spu_mulo(a, b)"),
  vmx("mule", "i8 u8", "V V -> W", "(($W)a >> 8) * (($W)b >> 8)"),
  vmx("mulo", "i8 u8", "V V -> W", "vec_mule(spu_slqwbyte(a, 1), spu_slqwbyte(b, 1))"),
  vmx("mladd", "i16 u16", "V V V -> V", "($U)a * ($U)b + ($U)c"),
  ...["V U U", "U V V"].map((types) => vmx("mladd", "i16", `${types} -> V`, "vec_mladd(($V)a, ($V)b, ($V)c)")),
  vmx("madds", "i16", "V V V -> V", highProducts(0)),
  vmx("mradds", "i16", "V V V -> V", highProducts(0x4000)),
  vmx("msum", "i16 u16", "V V W -> W", "vec_add(spu_mhhadd(a, b, c), spu_mulo(a, b))"),
  vmx(
    "msum",
    "u8",
    "V V vu32 -> vu32",
    "vec_msum(vec_mule(a, b), spu_splats((unsigned short)1), vec_msum(vec_mulo(a, b), spu_splats((unsigned short)1), c))",
  ),
  vmx("msum", "i8", "V U vi32 -> vi32", `__LANES(vec_int4, ${products(4)} + c[i])`),
  vmx("msums", "i16", "V V W -> W", `__LANES($W, __saturate(${products(2)} + c[i]))`),
  vmx("msums", "u16", "V V W -> W", `__LANES($W, __saturate_unsigned(${products(2)} + c[i]))`),
  vmx("sum4s", "u8", "V vu32 -> vu32", "vec_adds((vec_uint4)spu_sumb(a, ($V){0}), b)"),
  vmx("sum4s", "i8", "V vi32 -> vi32", "vec_adds((vec_int4)spu_sumb(($U)a ^ 0x80, ($U){0}) - 512, b)"),
  vmx("sum4s", "i16", "V W -> W", "vec_adds((($W)a >> 16) + spu_extend(a), b)"),
  vmx("sum2s", "i32", "V V -> V", "{0, __saturate(0LL + a[0] + a[1] + b[1]), 0, __saturate(0LL + a[2] + a[3] + b[3])}"),
  vmx("sums", "i32", "V V -> V", "{0, 0, 0, __saturate(0LL + a[0] + a[1] + a[2] + a[3] + b[3])}"),
];

/** The lanes in which each predicate holds. Without NaN, "not greater" is "less or equal". */
const TESTS: Readonly<Record<string, string>> = {
  eq: "vec_cmpeq(a, b)",
  ne: "~vec_cmpeq(a, b)",
  gt: "vec_cmpgt(a, b)",
  ge: "vec_cmpge(a, b)",
  lt: "vec_cmplt(a, b)",
  le: "vec_cmple(a, b)",
};
const NEGATIONS: Readonly<Record<string, string>> = { ngt: "le", nge: "lt", nlt: "ge", nle: "gt" };

const predicates = (): Overload[][] => [
  ...Object.entries({ all: "== 0xffff", any: "!= 0" }).flatMap(([kind, outcome]) => [
    ...Object.entries(TESTS).map(([name, test]) =>
      mixed(`${kind}_${name}`, ALL, "i32", `spu_gather((vec_uchar16)${test})[0] ${outcome}`),
    ),
    ...Object.entries(NEGATIONS).map(([name, same]) =>
      vmx(`${kind}_${name}`, "f32", "V V -> i32", `vec_${kind}_${same}(a, b)`),
    ),
    vmx(`${kind}_nan`, "f32", "V -> i32", "(void)a, 0"),
    vmx(`${kind}_numeric`, "f32", "V -> i32", "(void)a, 1"),
  ]),
  vmx("all_in", "f32", "V V -> i32", "vec_all_eq(vec_cmpb(a, b), spu_splats(0))"),
  vmx("any_out", "f32", "V V -> i32", "!vec_all_in(a, b)"),
];

/** Each comes after those that it uses. They take a while to make, and most runs need none. */
export function vmxIntrinsics(): Overload[] {
  return [simple, saturating, floats, shifts, permutations, multiplications, predicates].flatMap((group) =>
    group().flat(),
  );
}
