// Writes a block that has far more accumulators than the host has registers, such as a matrix multiply's.
//
// Its multiply-adds are put off (see chains.ts), and so are its loads and the shuffles that only spread one double: the
// writer notes where each value lies, and a chain reads it from there. No register stays in a local between iterations.
// Every other instruction goes to the plain writer, which gets such a value through `Deferred` when it needs one.

import { type Instruction, LOCAL_STORE_SIZE, QUAD_MASK } from "../../isa/encoding.ts";
import { type Code, flow, i32, local, v128 } from "../../wasm.ts";
import type { Executable } from "../semantics/index.ts";
import type { Block } from "./block.ts";
import { type BlockWriter, doubleTemplateOf, templateOf, type Writer } from "./block-writer.ts";
import { Chains, loadPlace, type Place } from "./chains.ts";
import { groupOf, inputsOf, sharingBase } from "./dataflow.ts";
import { SCRATCH_AT, SCRATCH_SLOTS } from "./layout.ts";
import { spreadDouble } from "./patterns.ts";
import { type Deferred, type Registers, registerOffset, type Target } from "./registers.ts";
import { preferred } from "./vectors.ts";

/** A block suits if it has this many accumulators, with two multiply-adds or more for each. */
const MANY_ACCUMULATORS = 24;

/** The register that each multiply-add writes. */
function sumsOf({ code }: Block, target: Target): number[] {
  return code.flatMap(({ instruction }) => (doubleTemplateOf(instruction, target)?.fused ? [instruction.rt] : []));
}

export function suitsChains(block: Block, target: Target): boolean {
  const sums = sumsOf(block, target);
  const accumulators = new Set(sums).size;
  // An instruction with no template writes its operands to the register file, where a chain may start.
  const isTranslated = (instruction: Instruction): boolean =>
    instruction.writes < 0 ||
    ["load", "branch"].includes(instruction.spec.unit) ||
    Boolean(templateOf(instruction, target) ?? doubleTemplateOf(instruction, target));
  return (
    target.floatMode === "ieee" &&
    !target.watched &&
    accumulators >= MANY_ACCUMULATORS &&
    sums.length >= 2 * accumulators &&
    block.code.every(({ instruction }) => isTranslated(instruction))
  );
}

export class ChainWriter implements Writer, Deferred {
  private readonly plain: BlockWriter;
  private readonly registers: Registers;
  private readonly chains: Chains;
  /** Only these are written to the register file before the end of an iteration, so the others can be read from there. */
  private readonly accumulators: ReadonlySet<number>;
  /** A loop's accumulators, which pass raw from one iteration to the next. */
  private readonly carried = new Set<number>();
  /** Without stores, a value can stay where it lies in the local store. */
  private readonly storesNothing: boolean;
  /** Where the present value of a register lies, as an operand. */
  private readonly places = new Map<number, Place>();
  /** For a register that loads are relative to, the place of its own address. */
  private readonly origins = new Map<number, Place>();
  /** In a loop with no other way out, the registers that pass to the next iteration. The rest are spilled after it. */
  private passed: ReadonlySet<number> | undefined = undefined;
  private bases = 0;
  private slots = 0;

  constructor(plain: BlockWriter, registers: Registers) {
    this.plain = plain;
    this.registers = registers;
    this.chains = new Chains((name) => registers.locals.vector(name));
    this.accumulators = new Set(sumsOf(plain.block, registers.target));
    this.storesNothing = plain.block.code.every(({ instruction }) => instruction.spec.unit !== "store");
    registers.deferred = this;
  }

  enterLoop(): void {
    const { plain, registers } = this;
    const inputs = inputsOf(plain.block);
    if (this.storesNothing && plain.block.sideExits.length === 0) this.passed = inputs;
    for (const [register, template] of plain.rawInputs(inputs)) {
      if (!template.fused) continue;
      this.carried.add(register);
      if (template.fused.negates) {
        registers.makeRaw(register, template);
        this.spill(register);
      } else registers.setElsewhere(register, template);
      registers.factsOf(register).isCarried = true;
    }
  }

  write(executable: Executable, pc: number): void {
    const { instruction } = executable;
    const { spec, rt } = instruction;
    if (spec.unit === "load") this.deferLoad(instruction, pc);
    else if (!this.deferMultiplyAdd(instruction) && !this.deferSpread(instruction)) this.plain.write(executable, pc);
    if (spec.unit === "store" && this.accumulators.has(rt) && this.registers.dirtyRegisters.has(rt)) this.spill(rt);
  }

  endIteration(): void {
    const { registers, places } = this;
    for (const register of this.chains.order()) this.spill(register);
    // Whatever lies in the register file is read before any more of that is written.
    for (const register of registers.dirtyRegisters)
      if (places.get(register)?.inRegisterFile) registers.getRaw(register);
    for (const register of registers.dirtyRegisters)
      if (registers.isInLocal(register) || (places.has(register) && (this.passed?.has(register) ?? true)))
        this.spill(register);
  }

  fetch(register: number): Code | undefined {
    return this.chains.has(register) ? this.chains.finish(register) : this.peek(register);
  }

  peek(register: number): Code | undefined {
    if (this.chains.has(register)) return this.chains.peek(register);
    const place = this.places.get(register);
    return place && loadPlace(place);
  }

  forget(register: number): void {
    this.places.delete(register);
    this.origins.delete(register);
    this.chains.drop(register);
  }

  private deferLoad(instruction: Instruction, pc: number): void {
    const { spec, rt, ra, imm } = instruction;
    if (this.storesNothing && spec.mnemonic === "lqd") {
      const { base, offset } = this.origins.get(ra) ?? this.openOrigin(ra, pc);
      this.defer(rt, { base, offset: offset + imm });
    } else this.defer(rt, this.save(v128.load(this.plain.accesses.address(instruction, pc), 0)));
  }

  /** Returns whether the instruction is a multiply-add. */
  private deferMultiplyAdd(instruction: Instruction): boolean {
    const { rt, ra, rb } = instruction;
    const template = doubleTemplateOf(instruction, this.registers.target);
    if (!template?.fused) return false;
    const [a, b] = [this.operand(ra), this.operand(rb)];
    const flips = template.fused.subtracts !== this.registers.awaitsNegation(rt);
    this.chains.extend(rt, () => this.start(rt), { a, b, flips });
    this.places.delete(rt);
    this.origins.delete(rt);
    this.registers.setElsewhere(rt, template);
    return true;
  }

  /** Returns whether the instruction is a shuffle that only puts one exact double in both lanes. */
  private deferSpread({ spec, rt, ra, rb, rc }: Instruction): boolean {
    const pattern = spec.mnemonic === "shufb" ? this.plain.patterns.get(rc) : undefined;
    const spread = pattern && spreadDouble(pattern, ra === rb);
    const source = spread?.second ? rb : ra;
    if (!spread || this.registers.isRaw(source)) return false;
    const place = this.operand(source);
    this.defer(rt, place.spread ? place : { ...place, offset: place.offset + spread.offset, spread: true });
    return true;
  }

  /** Gives a register the value at `place`, without reading it yet. */
  private defer(register: number, place: Place): void {
    this.forget(register);
    this.places.set(register, place);
    this.registers.setElsewhere(register);
  }

  /** Where a register's value can be read until the end of the iteration. */
  private operand(register: number): Place {
    const known = this.places.get(register);
    if (known) return known;
    const place =
      this.registers.dirtyRegisters.has(register) || this.accumulators.has(register)
        ? this.save(this.registers.getDouble(register, false))
        : { offset: registerOffset(register), inRegisterFile: true };
    this.places.set(register, place);
    return place;
  }

  /** Where an accumulator's value lies, as raw as it is. */
  private start(register: number): Place {
    const place = this.registers.isRaw(register) ? undefined : this.places.get(register);
    return (
      place ??
      (this.registers.isInLocal(register)
        ? this.save(this.registers.getRaw(register))
        : { offset: registerOffset(register) })
    );
  }

  private save(value: Code): Place {
    if (this.slots === SCRATCH_SLOTS) throw new Error("The translator's scratch memory is full.");
    const offset = SCRATCH_AT + 16 * this.slots++;
    this.registers.emit(v128.store(i32.const(0), offset, value));
    return { offset };
  }

  /** Keeps a register in the register file and nowhere else: raw if it is carried, and exact if not. */
  private spill(register: number): void {
    this.registers.spill(register, this.carried.has(register) ? "raw" : "exact");
    this.places.delete(register);
  }

  /**
   * Computes one base for all the loads from `pc` on that are relative to a register's present value. If they can
   * wrap around the end of the local store, its start is first copied to the mirror there.
   */
  private openOrigin(register: number, pc: number): Place {
    const { block } = this.plain;
    const { lowest, span } = groupOf(block, sharingBase(block, register, (pc - block.start) / 4));
    const [base, at] = [this.registers.locals.word(`base ${this.bases++}`), this.registers.locals.word("address")];
    const address = i32.and(i32.add(preferred(this.registers.get(register)), i32.const(lowest)), i32.const(QUAD_MASK));
    const mirror = flow.loop(
      v128.store(local.tee(at, i32.sub(local.get(at), i32.const(16))), LOCAL_STORE_SIZE, v128.load(local.get(at), 0)),
      flow.brIf(0, local.get(at)),
    );
    const wraps = i32.leS(i32.const(LOCAL_STORE_SIZE - span), local.tee(base, address));
    this.registers.emit(flow.if(wraps, local.set(at, i32.const(span)), mirror));
    const origin = { base, offset: -lowest };
    this.origins.set(register, origin);
    return origin;
  }
}
