// Preferred words as the host's own integers.
//
// An address, a shift count or a branch needs only the preferred word of a register. To take that out of a vector costs
// the host more time than the instruction that made it. So the instructions that lead up to such a use are written twice:
// for the whole vector, and for the word alone. The host waits only for the words, and the vectors follow behind.
// The invariant: a word that is known equals the preferred word of its register.

import type { Instruction } from "../../isa/encoding.ts";
import { type Code, flow, i32, unlikely } from "../../wasm.ts";
import type { Block } from "./block.ts";
import { preferred } from "./vectors.ts";

/** The operands' preferred words. Each is cheap to use twice. */
interface Words {
  readonly a: Code;
  readonly b: Code;
  readonly c: Code;
  readonly t: Code;
  readonly imm: number;
}

type WordTemplate = (words: Words) => Code;
type Binary = (a: Code, b: Code) => Code;

function pair(name: string, operator: Binary): Record<string, WordTemplate> {
  return { [name]: ({ a, b }) => operator(a, b), [`${name}i`]: ({ a, imm }) => operator(a, i32.const(imm)) };
}

const negated = (value: Code): Code => i32.sub(i32.const(0), value);
const inverted = (value: Code): Code => i32.xor(value, i32.const(-1));
const masked = (value: Code, mask: number): Code => i32.and(value, i32.const(mask));
const shifted = (operator: Binary, a: Code, count: number): Code =>
  count > 31 ? i32.const(0) : operator(a, i32.const(count));

/** Each gives 0 or 1. */
export const COMPARISONS: Readonly<Record<string, WordTemplate>> = {
  ...pair("ceq", i32.eq),
  ...pair("cgt", i32.gtS),
  ...pair("clgt", i32.gtU),
};

export const WORD_TEMPLATES: Readonly<Record<string, WordTemplate>> = {
  il: ({ imm }) => i32.const(imm),
  ila: ({ imm }) => i32.const(imm),
  ilhu: ({ imm }) => i32.const(imm << 16),
  iohl: ({ t, imm }) => i32.or(t, i32.const(imm)),
  ...pair("a", i32.add),
  ...pair("sf", (a, b) => i32.sub(b, a)),
  ...pair("and", i32.and),
  ...pair("or", i32.or),
  ...pair("xor", i32.xor),
  andc: ({ a, b }) => i32.and(a, inverted(b)),
  nor: ({ a, b }) => inverted(i32.or(a, b)),
  selb: ({ a, b, c }) => i32.xor(a, i32.and(i32.xor(a, b), c)),
  shli: ({ a, imm }) => shifted(i32.shl, a, imm & 63),
  rotmi: ({ a, imm }) => shifted(i32.shrU, a, -imm & 63),
  rotmai: ({ a, imm }) => i32.shrS(a, i32.const(Math.min(-imm & 63, 31))),
  roti: ({ a, imm }) => i32.rotl(a, i32.const(imm & 31)),
  shl: ({ a, b }) => flow.select(i32.const(0), i32.shl(a, b), masked(b, 32)),
  rotm: ({ a, b }) => flow.select(i32.const(0), i32.shrU(a, negated(b)), masked(negated(b), 32)),
  xshw: ({ a }) => i32.shrS(i32.shl(a, i32.const(16)), i32.const(16)),
};

/** Where in a quadword, in the host's byte order, the word starts that a rotation by `count` bytes makes the preferred one. */
export const rotationOffset = (count: Code): Code => masked(i32.sub(i32.const(12), count), 15);

/** That word of the quadword at `address`. If it wraps around the quadword's end, it comes from the `rotated` vector. */
export function rotatedWord(address: Code, offset: Code, rotated: Code): Code {
  const wraps = unlikely(i32.gtU(offset, i32.const(12)));
  return flow.choose("i32", wraps, preferred(rotated), i32.load(i32.add(address, offset), 0));
}

export const isRotation = ({ spec }: Instruction): boolean => spec.mnemonic === "rotqby" || spec.mnemonic === "rotqbyi";

/** The fields of an instruction that name a register of which it needs only the preferred word. */
export function wordFields({ spec }: Instruction): readonly ("ra" | "rb" | "rc" | "rt")[] {
  const { unit, mnemonic, format } = spec;
  if (unit === "branch" || unit === "hint") return format.reads;
  if (unit === "load" || unit === "store") return format.reads.filter((field) => field !== "rt");
  if (/^c[bhwd][dx]$/.test(mnemonic)) return format.reads;
  return /^(shl|rot)qm?b[yi](bi)?$/.test(mnemonic) ? ["rb"] : [];
}

/** Which words a block needs. */
export interface Demand {
  /** The registers whose words it needs from before. */
  readonly inputs: ReadonlySet<number>;
  /** The indexes of the instructions whose words it computes. */
  readonly computed: ReadonlySet<number>;
  /** The indexes of the loads from which a rotation takes such a word. */
  readonly sources: ReadonlySet<number>;
}

export const NO_DEMAND: Demand = { inputs: new Set(), computed: new Set(), sources: new Set() };

/** `outputs` are needed after the block. */
export function demandOf({ code }: Block, outputs: Iterable<number> = []): Demand {
  const [inputs, rotated] = [new Set(outputs), new Set<number>()];
  const [computed, sources] = [new Set<number>(), new Set<number>()];
  for (let index = code.length - 1; index >= 0; index--) {
    const { instruction } = code[index];
    const { spec, writes, reads, ra } = instruction;
    if (rotated.delete(writes)) sources.add(index);
    if (inputs.delete(writes)) {
      computed.add(index);
      if (spec.mnemonic in WORD_TEMPLATES || spec.mnemonic in COMPARISONS)
        for (const register of reads) inputs.add(register);
      else if (isRotation(instruction)) rotated.add(ra);
    }
    for (const field of wordFields(instruction)) inputs.add(instruction[field]);
  }
  return { inputs, computed, sources };
}

/** The same for a block that branches to itself, and so needs its own inputs again. */
export function demandOfLoop(block: Block): Demand {
  for (const needed = new Set<number>(); ; ) {
    const demand = demandOf(block, needed);
    if ([...demand.inputs].every((register) => needed.has(register))) return { ...demand, inputs: needed };
    for (const register of demand.inputs) needed.add(register);
  }
}
