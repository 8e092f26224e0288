// Just enough of the WebAssembly binary format to write code and modules.

/** Names a block or a loop, so that a branch need not count how deep it is. */
export type Label = { level?: number };

/** Bytes, nested as the expressions that produced them. A function makes its bytes once the open labels are known. */
export type Code = number | Uint8Array | ((open: Label[], hint: (isTaken: boolean) => void) => Code) | readonly Code[];

export function unsigned(value: number): Code {
  if (value < 128) return value;
  if (value < 1 << 14) return [(value & 127) | 128, value >> 7];
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 128; rest >>>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest);
  return bytes;
}

export function signed(value: number): Code {
  if (value >= 0 && value < 64) return value;
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest >= 64 || rest < -64; rest >>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest & 127);
  return bytes;
}

function signedBig(value: bigint): Code {
  const bytes: number[] = [];
  let rest = BigInt.asIntN(64, value);
  for (; rest >= 64n || rest < -64n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  bytes.push(Number(rest & 127n));
  return bytes;
}

/** The low `size` bytes of `bits`, the least significant first. */
export function littleEndian(bits: bigint, size: number): number[] {
  return Array.from({ length: size }, (_, i) => Number((bits >> BigInt(8 * i)) & 255n));
}

/** The offset of an `if`, and whether its condition usually holds. */
export type BranchHint = readonly [offset: number, isTaken: boolean];

export function flatten(code: Code, hints?: BranchHint[]): Uint8Array<ArrayBuffer> {
  let bytes = new Uint8Array(256);
  let length = 0;
  const stack = [code];
  const open: Label[] = [];
  const hint = (isTaken: boolean): unknown => hints?.push([length, isTaken]);
  while (stack.length > 0) {
    const part = stack.pop() as Code;
    if (typeof part === "function") {
      stack.push(part(open, hint));
      continue;
    }
    if (Array.isArray(part)) {
      for (let i = part.length - 1; i >= 0; i--) stack.push(part[i]);
      continue;
    }
    const end = length + (typeof part === "number" ? 1 : part.length);
    if (end > bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(bytes);
      bytes = larger;
    }
    if (typeof part === "number") bytes[length] = part;
    else bytes.set(part as Uint8Array, length);
    length = end;
  }
  return bytes.slice(0, length);
}

export type Operator = (...operands: Code[]) => Code;

type Words<Text extends string, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Text;

/** Operators with consecutive opcodes from `first`. */
function run<Text extends string>(first: number, names: Text, prefix?: number): Record<Words<Text>, Operator> {
  const entries = names.split(" ").map((name, i) => {
    const bytes = prefix === undefined ? first + i : [prefix, unsigned(first + i)];
    return [name, (...operands: Code[]): Code => [operands, bytes]];
  });
  return Object.fromEntries(entries);
}

const SIMD = 0xfd;
const MISC = 0xfc;

const simd = <Text extends string>(first: number, names: Text): Record<Words<Text>, Operator> =>
  run(first, names, SIMD);

const loader =
  (opcode: Code, align: number) =>
  (address: Code, offset: number): Code => [address, opcode, align, unsigned(offset)];
const storer =
  (opcode: Code, align: number) =>
  (address: Code, offset: number, value: Code): Code => [address, value, opcode, align, unsigned(offset)];

/** The lanes of small integers come out without sign. */
const laneAccess = (extract: number) => ({
  extract: (vector: Code, lane: number): Code => [vector, SIMD, extract, lane],
  replace: (vector: Code, lane: number, value: Code): Code => [vector, value, SIMD, extract + 1, lane],
});

const INTEGER_COMPARISONS = "eq ne ltS ltU gtS gtU leS leU geS geU";
const INTEGER_ARITHMETIC = "clz ctz popcnt add sub mul divS divU remS remU and or xor shl shrS shrU rotl rotr";
const FLOAT_COMPARISONS = "eq ne lt gt le ge";
const FLOAT_ARITHMETIC = "abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign";
const CONVERSIONS = "fromI32S fromI32U fromI64S fromI64U";
const SATURATIONS = "fromF32S fromF32U fromF64S fromF64U";
const NARROW_ARITHMETIC = "shl shrS shrU add addSatS addSatU sub subSatS subSatU";
const EXTENSIONS = "extendLowS extendHighS extendLowU extendHighU";

export const TYPE = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export type WasmType = keyof typeof TYPE;

export const local = {
  get: (index: number): Code => [0x20, unsigned(index)],
  set: (index: number, value: Code): Code => [value, 0x21, unsigned(index)],
  tee: (index: number, value: Code): Code => [value, 0x22, unsigned(index)],
};

export const flow = {
  block: (...body: Code[]): Code => [0x02, 0x40, body, 0x0b],
  loop: (...body: Code[]): Code => [0x03, 0x40, body, 0x0b],
  if: (condition: Code, ...body: Code[]): Code => [condition, 0x04, 0x40, body, 0x0b],
  either: (condition: Code, whenTrue: Code, whenFalse: Code): Code => [
    condition,
    0x04,
    0x40,
    whenTrue,
    0x05,
    whenFalse,
    0x0b,
  ],
  br: (depth: number): Code => [0x0c, unsigned(depth)],
  brIf: (depth: number, condition: Code): Code => [condition, 0x0d, unsigned(depth)],
  /** The last depth is the default. */
  brTable: (index: Code, depths: number[]): Code => [index, 0x0e, unsigned(depths.length - 1), depths.map(unsigned)],
  call: (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)],
  callIndirect: (type: number, index: Code, ...operands: Code[]): Code => [operands, index, 0x11, unsigned(type), 0],
  select: (whenTrue: Code, whenFalse: Code, condition: Code): Code => [whenTrue, whenFalse, condition, 0x1b],
  /** Like `select`, but only the chosen side runs. */
  choose: (type: WasmType, condition: Code, whenTrue: Code, whenFalse: Code): Code => [
    [condition, 0x04, TYPE[type]],
    [whenTrue, 0x05, whenFalse, 0x0b],
  ],
  return: (...values: Code[]): Code => [values, 0x0f],
  drop: (value: Code): Code => [value, 0x1a],
  unreachable: 0x00,
};

const begin =
  (opcode: number, label: Label): Code =>
  (open) => {
    label.level = open.push(label);
    return [opcode, 0x40];
  };
const end: Code = (open) => {
  open.pop();
  return 0x0b;
};
const depthOf =
  (label: Label): Code =>
  (open) =>
    unsigned(open.length - (label.level as number));

const hinted =
  (isTaken: boolean): Operator =>
  (condition) => [
    condition,
    (_, hint) => {
      hint(isTaken);
      return [];
    },
  ];

/** For the condition of an `if`. The host then keeps the cost of the rare side, such as saving registers, off the other. */
export const likely: Operator = hinted(true);
export const unlikely: Operator = hinted(false);

/** Control flow by labels. Every construct between a branch and its label must be one of these. */
export const labelled = {
  block: (label: Label, ...body: Code[]): Code => [begin(0x02, label), body, end],
  loop: (label: Label, ...body: Code[]): Code => [begin(0x03, label), body, end],
  if: (condition: Code, ...body: Code[]): Code => [condition, begin(0x04, {}), body, end],
  br: (label: Label): Code => [0x0c, depthOf(label)],
  brIf: (label: Label, condition: Code): Code => [condition, 0x0d, depthOf(label)],
  /** The last label is the default. */
  brTable: (index: Code, labels: Label[]): Code => [index, 0x0e, unsigned(labels.length - 1), labels.map(depthOf)],
};

export const i32 = {
  const: (value: number): Code => [0x41, signed(value)],
  load: loader(0x28, 2),
  load8: loader(0x2d, 0),
  load16: loader(0x2f, 1),
  store: storer(0x36, 2),
  store8: storer(0x3a, 0),
  store16: storer(0x3b, 1),
  ...run(0x45, `eqz ${INTEGER_COMPARISONS}`),
  ...run(0x67, INTEGER_ARITHMETIC),
  ...run(0xa7, "wrap"),
  ...run(0xbc, "reinterpret"),
  ...run(0, SATURATIONS, MISC),
};

export const i64 = {
  const: (value: number | bigint): Code => [0x42, signedBig(BigInt(value))],
  load: loader(0x29, 3),
  load8: loader(0x31, 0),
  store: storer(0x37, 3),
  ...run(0x50, `eqz ${INTEGER_COMPARISONS}`),
  ...run(0x79, INTEGER_ARITHMETIC),
  ...run(0xac, "extendS extendU"),
  ...run(0xbd, "reinterpret"),
  ...run(4, SATURATIONS, MISC),
};

export const f32 = {
  const: (value: number): Code => [0x43, new Uint8Array(Float32Array.of(value).buffer)],
  bits: (bits: bigint): Code => [0x43, littleEndian(bits, 4)],
  load: loader(0x2a, 2),
  store: storer(0x38, 2),
  ...run(0x5b, FLOAT_COMPARISONS),
  ...run(0x8b, FLOAT_ARITHMETIC),
  ...run(0xb2, `${CONVERSIONS} demote`),
  ...run(0xbe, "reinterpret"),
};

export const f64 = {
  const: (value: number): Code => [0x44, new Uint8Array(Float64Array.of(value).buffer)],
  bits: (bits: bigint): Code => [0x44, littleEndian(bits, 8)],
  load: loader(0x2b, 3),
  store: storer(0x39, 3),
  ...run(0x61, FLOAT_COMPARISONS),
  ...run(0x99, FLOAT_ARITHMETIC),
  ...run(0xb7, `${CONVERSIONS} promote`),
  ...run(0xbf, "reinterpret"),
};

export const v128 = {
  const: (bytes: readonly number[]): Code => [SIMD, 0x0c, bytes.map((byte) => byte & 255)],
  load: loader([SIMD, 0x00], 4),
  loadSplat32: loader([SIMD, 0x09], 2),
  loadSplat64: loader([SIMD, 0x0a], 3),
  store: storer([SIMD, 0x0b], 4),
  ...simd(0x4d, "not and andNot or xor bitselect anyTrue"),
};

export const i8x16 = {
  shuffle: (a: Code, b: Code, lanes: readonly number[]): Code => [a, b, SIMD, 0x0d, lanes],
  ...laneAccess(0x16),
  ...simd(0x0e, "swizzle splat"),
  ...simd(0x23, INTEGER_COMPARISONS),
  ...simd(0x60, "abs neg popcnt allTrue bitmask narrowS narrowU"),
  ...simd(0x6b, NARROW_ARITHMETIC),
  ...simd(0x76, "minS minU maxS maxU"),
  ...simd(0x7b, "avgrU"),
  ...simd(0x100, "relaxedSwizzle"),
};

export const i16x8 = {
  ...laneAccess(0x19),
  ...simd(0x10, "splat"),
  ...simd(0x2d, INTEGER_COMPARISONS),
  ...simd(0x83, `allTrue bitmask narrowS narrowU ${EXTENSIONS} ${NARROW_ARITHMETIC}`),
  ...simd(0x95, "mul minS minU maxS maxU"),
  ...simd(0x9b, "avgrU"),
};

export const i32x4 = {
  ...laneAccess(0x1b),
  ...simd(0x11, "splat"),
  ...simd(0x37, INTEGER_COMPARISONS),
  ...simd(0xa3, "allTrue bitmask"),
  ...simd(0xa7, `${EXTENSIONS} shl shrS shrU add`),
  ...simd(0xb1, "sub"),
  ...simd(0xb5, "mul minS minU maxS maxU dot"),
  ...simd(0xf8, "fromF32S fromF32U"),
};

export const i64x2 = {
  ...laneAccess(0x1d),
  ...simd(0x12, "splat"),
  ...simd(0xcb, "shl shrS shrU add"),
  ...simd(0xd1, "sub"),
  ...simd(0x10c, "relaxedLaneselect"),
};

export const f32x4 = {
  ...laneAccess(0x1f),
  ...simd(0x13, "splat"),
  ...simd(0x41, FLOAT_COMPARISONS),
  ...simd(0x67, "ceil floor trunc nearest"),
  ...simd(0xe0, "abs neg"),
  ...simd(0xe3, "sqrt add sub mul div min max pmin pmax"),
  ...simd(0x5e, "demote"),
  ...simd(0xfa, "fromI32S fromI32U"),
  ...simd(0x105, "relaxedMadd relaxedNmadd"),
};

export const f64x2 = {
  ...laneAccess(0x21),
  ...simd(0x14, "splat"),
  ...simd(0x47, FLOAT_COMPARISONS),
  ...simd(0x5f, "promote"),
  ...simd(0xec, "abs neg"),
  ...simd(0xf0, "add sub mul"),
  ...simd(0x107, "relaxedMadd"),
};

export function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

export const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
export const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

/** A module from its sections, each a number, or a custom section's name, and a list of items. */
export function moduleOf(sections: readonly (readonly [number | string, Code[]])[]): Uint8Array<ArrayBuffer> {
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return flatten([
    header,
    sections.map(([id, items]) =>
      typeof id === "string" ? [0, sized([name(id), list(items)])] : [id, sized(list(items))],
    ),
  ]);
}

export interface Helper {
  readonly parameters: readonly number[];
  readonly result: number;
  readonly locals: readonly number[];
  readonly body: Code;
}

/** The index of a module's first helper. */
export const FIRST_HELPER = 2;

/**
 * A module that imports `env.memory` and `env.host(i32)`, which is function 0, and exports `run(i32): i32`.
 * Local 0 is the parameter, and `locals` gives the types of the others. The memory has at least `pages`.
 */
export function singleFunctionModule(
  locals: readonly number[],
  body: Code,
  helpers: readonly Helper[] = [],
  pages = 1,
): Uint8Array<ArrayBuffer> {
  const functions = [{ parameters: [TYPE.i32], result: TYPE.i32, locals, body }, ...helpers];
  const typeOf = (parameters: readonly number[], results: number[]): Code => [0x60, list(parameters), list(results)];
  const hints: BranchHint[] = [];
  const bodies = functions.map((each, index) =>
    flatten([list(each.locals.map((type) => [1, type])), each.body, 0x0b], index === 0 ? hints : undefined),
  );
  return moduleOf([
    [1, [typeOf([TYPE.i32], []), ...functions.map(({ parameters, result }) => typeOf(parameters, [result]))]],
    [
      2,
      [
        [name("env"), name("memory"), 0x02, 0x00, unsigned(pages)],
        [name("env"), name("host"), 0x00, 0],
      ],
    ],
    [3, functions.map((_, index) => 1 + index)],
    [7, [[name("run"), 0x00, 1]]],
    [
      "metadata.code.branch_hint",
      [[1, list(hints.map(([offset, isTaken]) => [unsigned(offset), 1, Number(isTaken)]))]],
    ],
    [10, bodies.map(sized)],
  ]);
}

export type WasmFunction = (argument: number) => number;

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  host: (argument: number) => void,
): WasmFunction {
  return new WebAssembly.Instance(module, { env: { memory, host } }).exports.run as WasmFunction;
}
