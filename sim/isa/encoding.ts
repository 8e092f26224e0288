// Turns words into instructions and operand values into words.

import type { Operand } from "./formats.ts";
import { ILLEGAL, INSTRUCTIONS, type InstructionSpec } from "./table.ts";

export const LOCAL_STORE_SIZE = 0x40000;
/** Masks that wrap an address into the local store and align it. */
export const WORD_MASK = LOCAL_STORE_SIZE - 4;
export const QUAD_MASK = LOCAL_STORE_SIZE - 16;

/** A decoded word. It does not depend on its address: `imm` and `hint` of a relative operand are byte offsets. */
export interface Instruction {
  readonly word: number;
  readonly spec: InstructionSpec;
  readonly rt: number;
  readonly ra: number;
  readonly rb: number;
  readonly rc: number;
  readonly imm: number;
  /** From a hint to its branch. */
  readonly hint: number;
  readonly reads: readonly number[];
  /** The register written, or -1. */
  readonly writes: number;
}

const BY_TOP_BITS: InstructionSpec[] = new Array<InstructionSpec>(2048).fill(ILLEGAL);
for (const spec of INSTRUCTIONS) {
  const first = spec.opcode >>> 21;
  BY_TOP_BITS.fill(spec, first, first + (1 << (11 - spec.format.opcodeBits)));
}

function extract(word: number, operand: Operand): number {
  const { shift, bits, highShift } = operand;
  let field = word >>> shift;
  if (highShift !== undefined) field = (field & 127) | ((word >>> highShift) << 7);
  field = operand.signed ? (field << (32 - bits)) >> (32 - bits) : field & ((1 << bits) - 1);
  return operand.bias === undefined ? field * (operand.scale ?? 1) : operand.bias - field;
}

/** The bits that `value` contributes to a word. The caller has checked its range. */
export function encodeOperand(operand: Operand, value: number): number {
  if (operand.ignored) return 0;
  const scaled = operand.bias === undefined ? Math.floor(value / (operand.scale ?? 1)) : operand.bias - value;
  const field = scaled & ((1 << operand.bits) - 1);
  if (operand.highShift === undefined) return field << operand.shift;
  return (field & 127) | ((field >> 7) << operand.highShift);
}

export function decode(word: number): Instruction {
  const spec = BY_TOP_BITS[word >>> 21];
  const fields = { rt: 0, ra: 0, rb: 0, rc: 0, imm: 0, hint: 0 };
  for (const operand of spec.format.operands) fields[operand.field] = extract(word, operand);
  const { rt, ra, rb, rc, imm, hint } = fields;
  const reads = spec.format.reads.map((field) => fields[field]);
  return { word: word | 0, spec, rt, ra, rb, rc, imm, hint, reads, writes: spec.format.writes ? rt : -1 };
}

/** Whether it only copies ra to rt. */
export function isMove({ spec, imm }: Instruction): boolean {
  return spec.mnemonic === "ori" && imm === 0;
}

/** The address that an instruction at `pc` names in its own word, or -1 if it takes one from a register. */
export function fixedAddress(instruction: Instruction, pc: number): number {
  const last = instruction.spec.format.operands.at(-1);
  if (last?.syntax === "absolute") return instruction.imm & WORD_MASK;
  return last?.syntax === "relative" ? (pc + instruction.imm) & WORD_MASK : -1;
}
