// Writes the WebAssembly for the instructions of one block, one after another.

import { CHANNEL, isCommandParameter } from "../../isa/channels.ts";
import { fixedAddress, type Instruction, isMove, WORD_MASK } from "../../isa/encoding.ts";
import { type Code, flow, i8x16, i32, i32x4, local } from "../../wasm.ts";
import { branchCondition, isPrefetch } from "../semantics/control.ts";
import type { Executable } from "../semantics/index.ts";
import { COMMAND_PARAMETERS, HINT_TARGET } from "../state.ts";
import { AccessWriter, type ExitBefore } from "./access-writer.ts";
import type { Block } from "./block.ts";
import { inputsOf, lastingResults, writtenAfterExit } from "./dataflow.ts";
import { DOUBLE_TEMPLATES, type DoubleTemplate } from "./double-templates.ts";
import { INTEGER_TEMPLATES, insertion } from "./integer-templates.ts";
import type { FunctionLocals } from "./locals.ts";
import { differsFrom, type Patterns, shuffleBy } from "./patterns.ts";
import { RangeTests } from "./ranges.ts";
import {
  loadControl,
  loadRegister,
  ORIGIN,
  type Registers,
  storeControl,
  storeRegister,
  type Target,
} from "./registers.ts";
import { exactArithmetic, hostArithmetic, isArithmetic } from "./single-arithmetic.ts";
import { singleTemplate } from "./single-templates.ts";
import { INSERTED_SIZES } from "./tables.ts";
import { type Operands, scalar, type Template } from "./vectors.ts";
import {
  COMPARISONS,
  type Demand,
  isRotation,
  rotatedWord,
  rotationOffset,
  WORD_TEMPLATES,
  wordFields,
} from "./words.ts";

/** A loop with more inputs than this reads them from the register file, since the host has no registers for them. */
const MAX_HELD = 12;

export function templateOf(instruction: Instruction, target: Target): Template | undefined {
  return (
    INTEGER_TEMPLATES[instruction.spec.mnemonic] ??
    hostArithmetic(instruction, target) ??
    singleTemplate(instruction, target)
  );
}

export function doubleTemplateOf({ spec }: Instruction, target: Target): DoubleTemplate | undefined {
  const template = target.floatMode === "flags" ? undefined : DOUBLE_TEMPLATES[spec.mnemonic];
  return template?.fused && !target.fusedMultiplyAdd ? undefined : template;
}

/** A block, with the shuffle patterns that its translation counts on. */
export interface PatternedBlock {
  readonly block: Block;
  readonly patterns: Patterns;
}

/** Writes a block's instructions, once or as the body of a loop. */
export interface Writer {
  /** Readies a block that branches to itself. */
  enterLoop(): void;
  /** Writes any instruction. Of a branch it writes the link alone. */
  write(executable: Executable, pc: number): void;
  /** Follows the last instruction. In a loop, it leaves each register as the next iteration expects it. */
  endIteration(): void;
}

export class BlockWriter implements Writer {
  readonly block: Block;
  readonly patterns: Patterns;
  readonly accesses: AccessWriter;
  /** The target of the last hint. */
  hintTarget: Code = loadControl(HINT_TARGET);
  private readonly registers: Registers;
  private readonly locals: FunctionLocals;
  private readonly target: Target;
  private readonly demand: Demand;
  private readonly ranges: RangeTests;
  /** The instructions whose results are saved at once, which leaves a way out little to spill. */
  private readonly saved: ReadonlySet<number>;
  /** The inputs of a loop that must be exact at each iteration. */
  private exactInputs: ReadonlySet<number> = new Set();
  private kept = 0;

  /** A block that `isChained` leaves it to the chain writer when results reach the register file. */
  constructor(
    member: PatternedBlock,
    registers: Registers,
    demand: Demand,
    exitBefore: ExitBefore,
    isChained: boolean,
  ) {
    const { block, patterns } = member;
    this.demand = demand;
    this.ranges = new RangeTests(block, registers);
    this.block = block;
    this.patterns = patterns;
    this.registers = registers;
    this.locals = registers.locals;
    this.target = registers.target;
    this.accesses = new AccessWriter(block, registers, exitBefore, !isChained);
    this.saved = isChained ? new Set() : lastingResults(block, (index) => this.accesses.mayExit(index));
  }

  /** For each pattern that the block counts on, whether it has changed. */
  guards(): Code[] {
    return [...this.patterns].map(([register, pattern]) => differsFrom(pattern, this.registers.get(register)));
  }

  enterLoop(): void {
    const { registers, block, target } = this;
    for (const register of this.demand.inputs) registers.setWord(register, registers.getWord(register));
    if (!target.hostSingles) this.ranges.enterLoop();
    const inputs = inputsOf(block);
    if (inputs.size <= MAX_HELD) for (const register of inputs) registers.getRaw(register);
    if (target.watched) return;
    // These are not saved, since they are raw.
    const doubles = new Set<number>();
    for (const { instruction } of block.code)
      if (doubleTemplateOf(instruction, target)) doubles.add(instruction.rt);
      else doubles.delete(instruction.writes);
    const kept = [...inputs, ...writtenAfterExit(block, (index) => this.accesses.mayExit(index))];
    const carried = new Set(kept.filter((register) => doubles.has(register)));
    for (const register of carried) {
      registers.getRaw(register);
      registers.markDirty(register);
    }
    for (const [register, template] of this.rawInputs(carried)) {
      registers.makeRaw(register, template);
      registers.factsOf(register).isCarried = true;
      carried.delete(register);
    }
    this.exactInputs = carried;
  }

  startIteration(): void {
    this.ranges.startIteration();
  }

  endIteration(): void {
    this.ranges.endIteration();
    this.registers.makeExact(this.exactInputs);
  }

  /** The address that a branch or a hint names. */
  namedTarget(instruction: Instruction, pc: number): Code {
    const fixed = fixedAddress(instruction, pc);
    return fixed >= 0 ? i32.const(fixed) : i32.and(this.registers.getWord(instruction.ra), i32.const(WORD_MASK));
  }

  /** Not zero if a branch is taken. */
  isTaken(instruction: Instruction): Code {
    const condition = branchCondition(instruction);
    if (!condition) return i32.const(1);
    const { registers } = this;
    const { rt } = instruction;
    const tested = registers.factsOf(rt).truth ?? i32.and(registers.getWord(rt), i32.const(condition.mask));
    return condition.whenZero ? i32.eqz(tested) : tested;
  }

  write({ instruction, traps }: Executable, pc: number): void {
    if (traps) return;
    const index = (pc - this.block.start) / 4;
    this.kept = 0;
    if (this.demand.computed.has(index)) this.writeBoth(instruction, pc);
    else this.writeVector(instruction, pc);
    // The checker's guards make so many ways out that nothing stays raw.
    if (this.target.watched) this.registers.makeExact([instruction.writes]);
    if (this.saved.has(index)) this.registers.save(instruction.writes);
  }

  /** Writes an instruction for its preferred word too. */
  private writeBoth(instruction: Instruction, pc: number): void {
    const { registers, locals } = this;
    const { writes, spec } = instruction;
    const source = isRotation(instruction) && registers.factsOf(instruction.ra).loadedFrom;
    if (source) {
      const offset = locals.word("offset");
      const count = spec.mnemonic === "rotqby" ? registers.getWord(instruction.rb) : i32.const(instruction.imm);
      registers.emit(local.set(offset, rotationOffset(count)));
      this.writeVector(instruction, pc);
      registers.setWord(writes, rotatedWord(source, local.get(offset), registers.get(writes)));
      return;
    }
    const compares = spec.mnemonic in COMPARISONS;
    const result = locals.word(compares ? `truth ${writes}` : "result");
    const word = this.wordOf(instruction);
    // The vector may need the word that this one replaces.
    if (word) registers.emit(local.set(result, word));
    this.writeVector(instruction, pc);
    const facts = registers.factsOf(writes);
    if (compares) facts.truth = local.get(result);
    const computed = compares ? i32.sub(ORIGIN, local.get(result)) : word && local.get(result);
    const loaded = facts.loadedFrom && i32.load(facts.loadedFrom, 12);
    registers.setWord(writes, computed ?? loaded ?? registers.getWord(writes));
  }

  /** The preferred word of an instruction's result, or the truth of a comparison, if that needs no vector. */
  private wordOf(instruction: Instruction): Code | undefined {
    const { registers } = this;
    const { spec, ra, rb, rc, rt, imm, reads } = instruction;
    const template = COMPARISONS[spec.mnemonic] ?? WORD_TEMPLATES[spec.mnemonic];
    if (!template) return undefined;
    const [a, b, c, t] = [ra, rb, rc, rt].map((register) =>
      reads.includes(register) ? registers.getWord(register) : [],
    );
    return template({ a, b, c, t, imm });
  }

  private writeVector(instruction: Instruction, pc: number): void {
    const { registers } = this;
    const { spec, rt, imm } = instruction;
    const index = (pc - this.block.start) / 4;
    switch (spec.unit) {
      case "load":
        this.accesses.writeLoad(instruction, pc, this.demand.computed.has(index) || this.demand.sources.has(index));
        break;
      case "store":
        this.accesses.writeStore(instruction, pc);
        break;
      case "hint":
        if (isPrefetch(instruction)) break;
        registers.emit(
          storeControl(HINT_TARGET, local.tee(this.locals.word("hint"), this.namedTarget(instruction, pc))),
        );
        this.hintTarget = local.get(this.locals.word("hint"));
        break;
      case "branch":
        if (instruction.writes >= 0) registers.set(rt, scalar(i32.const((pc + 4) & WORD_MASK)));
        break;
      case "channel":
        if (isCommandParameter(imm))
          registers.emit(storeControl(COMMAND_PARAMETERS + imm - CHANNEL.MFC_LSA, registers.getWord(rt)));
        break;
      default:
        if (instruction.writes >= 0) this.writeComputation(instruction, pc);
    }
  }

  /** A loop's inputs that can pass from one iteration to the next raw, each with the template that last writes it. */
  rawInputs(candidates: ReadonlySet<number>): Map<number, DoubleTemplate> {
    const lastWriter = new Map<number, DoubleTemplate | undefined>();
    const inputs = new Set(candidates);
    for (const { instruction } of this.block.code) {
      const template = doubleTemplateOf(instruction, this.target);
      if (!template) for (const r of instruction.reads) if (!lastWriter.has(r)) inputs.delete(r);
      lastWriter.set(instruction.writes, template);
    }
    const raw = new Map<number, DoubleTemplate>();
    for (const [register, template] of lastWriter) if (template && inputs.has(register)) raw.set(register, template);
    return raw;
  }

  private writeComputation(instruction: Instruction, pc: number): void {
    const { registers } = this;
    const { spec, rt, ra, rb, rc, reads } = instruction;
    const double = doubleTemplateOf(instruction, this.target);
    const inserts = spec.mnemonic === "shufb" && registers.factsOf(rc).inserts;
    const template = inserts ? insertion(inserts) : templateOf(instruction, this.target);
    if (double) {
      const operands = [registers.getDouble(ra, false), registers.getDouble(rb, false)];
      if (double.fused) operands.push(registers.getDouble(rt, double.fused.subtracts));
      registers.setRaw(rt, double, double.operator(...operands));
    } else if (spec.mnemonic === "shufb" && this.patterns.has(rc)) {
      registers.set(rt, shuffleBy(this.patterns.get(rc) as Uint8Array, registers.get(ra), registers.get(rb)));
    } else if (isArithmetic(instruction) && !this.target.hostSingles) {
      const tested = this.ranges.before((pc - this.block.start) / 4);
      registers.set(rt, exactArithmetic(this.operandsOf(instruction), tested, this.target));
      Object.assign(registers.factsOf(rt), { range: tested?.result, isResult: true });
    } else if (isMove(instruction)) {
      const { isResult, range, flushed } = registers.factsOf(ra);
      registers.set(rt, registers.get(ra));
      Object.assign(registers.factsOf(rt), { isResult, range: flushed ? undefined : range });
    } else if (template) {
      registers.set(rt, template(this.operandsOf(instruction)));
      registers.factsOf(rt).inserts = INSERTED_SIZES[/^c([bhwd])[dx]$/.exec(spec.mnemonic)?.[1] ?? ""];
    } else {
      for (const register of reads) registers.emit(storeRegister(register, registers.get(register)));
      registers.emit(flow.call(0, i32.const(instruction.word)));
      registers.set(rt, loadRegister(rt));
    }
  }

  private operandsOf(instruction: Instruction): Operands {
    const { registers } = this;
    const { spec, imm } = instruction;
    const words = wordFields(instruction);
    const [a, b, c, t] = (["ra", "rb", "rc", "rt"] as const).map((field) => {
      const register = instruction[field];
      if (!spec.format.reads.includes(field) || words.includes(field)) return i32x4.splat(ORIGIN);
      return registers.isRaw(register) ? this.keep(registers.get(register)) : registers.get(register);
    });
    const [aWord, bWord] = (["ra", "rb"] as const).map((field) =>
      words.includes(field) ? registers.getWord(instruction[field]) : ORIGIN,
    );
    const pick = this.target.fusedMultiplyAdd ? i8x16.relaxedSwizzle : i8x16.swizzle;
    const isResult = (register: number): boolean => registers.factsOf(register).isResult ?? false;
    return { instruction, imm, a, b, c, t, aWord, bWord, isResult, pick, keep: (vector) => this.keep(vector) };
  }

  private keep(vector: Code): Code {
    const index = this.locals.vector(`kept${this.kept++}`);
    this.registers.emit(local.set(index, vector));
    return local.get(index);
  }
}
