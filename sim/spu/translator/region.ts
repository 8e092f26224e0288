// Joins blocks into one WebAssembly function.
//
// The function takes the index of a block. It goes from block to block while it can follow the timing graph by itself.
// When it cannot (a new edge, no budget left, a trap, a way out) it returns the last block's outcome with that block
// not yet timed, and the translator takes over. It also does so in mid-block, before a load or a store that
// it cannot make (see access-writer.ts).

import { type Code, flow, i32, local, singleFunctionModule, unlikely } from "../../wasm.ts";
import { HINT_MATCHED } from "../pipeline.ts";
import { NOT_TAKEN } from "../semantics/control.ts";
import { BUDGET, CONFINED, LAST_BLOCK, MEMORY_SIZE, STACK_LOW, TIMING_NODE } from "../state.ts";
import type { Block } from "./block.ts";
import { BlockWriter, type PatternedBlock, type Writer } from "./block-writer.ts";
import { ChainWriter, suitsChains } from "./chain-writer.ts";
import { followEdge, followListedEdge, requireEmpty } from "./edges.ts";
import { extendedHelpers } from "./extended-single.ts";
import { edgeOffset } from "./layout.ts";
import { BUDGET_LEFT, FunctionLocals, LABEL, NODE, OUTCOME } from "./locals.ts";
import { loadControl, Registers, storeControl, storeRegister, type Target } from "./registers.ts";
import { isArithmetic } from "./single-arithmetic.ts";
import { ZERO } from "./vectors.ts";
import { startRecords } from "./watched.ts";
import { demandOf, demandOfLoop, NO_DEMAND } from "./words.ts";

/** Up to this many targets of an indirect branch are tried in turn, and more by halves. */
const MAX_TRIED = 3;
/** Stands for an outcome when a block has not run, since a pattern that it counts on has changed. */
export const GUARD_FAILED = -3;
/** Less an instruction's index in its block, it stands for an outcome when that one must be interpreted. */
export const BEFORE_INSTRUCTION = -4;

/** A block with the targets that its indirect branch was seen to take. */
export interface Member extends PatternedBlock {
  readonly targets: ReadonlySet<number>;
}

/** `iret`, `bisled` and the branches that switch interrupts depend on state that translated code does not have. */
export function isTranslatable({ last }: Block): boolean {
  const { unit, mnemonic } = last.instruction.spec;
  if (unit === "branch") return !last.traps && mnemonic !== "iret" && mnemonic !== "bisled";
  return !(last.traps && unit === "double") && mnemonic !== "fscrwr";
}

class RegionWriter {
  private readonly members: readonly Member[];
  private readonly target: Target;
  private readonly exitsAtJumps: boolean;
  private readonly indexAt: Map<number, number>;
  private readonly locals = new FunctionLocals();

  constructor(members: readonly Member[], target: Target, exitsAtJumps: boolean) {
    this.exitsAtJumps = exitsAtJumps;
    this.members = members;
    this.target = target;
    this.indexAt = new Map(members.map(({ block }, index) => [block.start, index]));
  }

  /** The blocks stand in order inside `block exit { loop dispatch { ... } }`, each after the end of its own label. */
  module(): Uint8Array<ArrayBuffer> {
    const { locals, members } = this;
    let body = flow.brTable(
      local.get(LABEL),
      members.map((_, index) => index),
    );
    for (let index = 0; index < members.length; index++) body = [flow.block(body), this.writeBlock(index)];
    const code = [
      local.set(NODE, loadControl(TIMING_NODE)),
      local.set(BUDGET_LEFT, loadControl(BUDGET)),
      flow.block(flow.loop(body)),
      storeControl(TIMING_NODE, local.get(NODE)),
      storeControl(BUDGET, local.get(BUDGET_LEFT)),
      storeControl(LAST_BLOCK, local.get(LABEL)),
      local.get(OUTCOME),
    ];
    const hasSingles = members.some(({ block }) => block.code.some(({ instruction }) => isArithmetic(instruction)));
    const helpers = hasSingles && !this.target.hostSingles ? extendedHelpers() : [];
    return singleFunctionModule(locals.types, code, helpers, MEMORY_SIZE >> 16);
  }

  private writeBlock(index: number): Code {
    const member = this.members[index];
    const { block } = member;
    const { instruction, branch, traps } = block.last;
    const loops = block.target === block.start && instruction.writes < 0;
    /** How deep the code in an `if` of the block's body stands. */
    const inner = loops ? 2 : 1;
    const exitBefore = (pc: number): Code => this.exit(index, BEFORE_INSTRUCTION - (pc - block.start) / 4, inner);
    const chained = suitsChains(block, this.target);
    this.locals.startBlock();
    const taken = this.locals.word("taken");
    const confined = this.target.watched ? flow.brIf(0, loadControl(CONFINED)) : [];
    const registers = new Registers(this.locals, this.target);
    const demand = chained ? NO_DEMAND : (loops ? demandOfLoop : demandOf)(block);
    const plain = new BlockWriter(member, registers, demand, exitBefore, chained);
    const writer: Writer = chained ? new ChainWriter(plain, registers) : plain;
    const guards = plain.guards().map((changed) => flow.if(unlikely(changed), this.exit(index, GUARD_FAILED, 1)));
    const opening = [registers.take(), guards];
    if (loops) {
      registers.setLooped(false);
      writer.enterLoop();
    }
    const entry = [opening, registers.take()];

    plain.startIteration();
    if (this.target.watched) registers.emit(startRecords(this.locals));
    for (let i = 0; i < block.code.length - 1; i++) {
      const side = block.sideExitAt(i);
      if (!side) writer.write(block.code[i], block.start + 4 * i);
      else {
        const leaves = plain.isTaken(block.code[i].instruction);
        registers.emit(
          flow.if(leaves, registers.sideExit(), this.goTo(index, side.target, side.outcome, confined, inner)),
        );
      }
    }
    if (branch) registers.emit(local.set(taken, plain.isTaken(instruction)));
    if (branch && block.target < 0) registers.emit(this.noteDestination(plain));
    writer.write(block.last, block.lastPc);
    writer.endIteration();
    if (loops) registers.setLooped(true);
    const lowersStack = instruction.writes === 1 && i32.ltS(registers.getWord(1), loadControl(STACK_LOW));
    const stop = [confined, lowersStack ? flow.brIf(0, unlikely(lowersStack)) : []];
    const body = registers.take();
    registers.leave();

    const again = flow.if(local.get(taken), followEdge(this.locals, edgeOffset(block, block.start)), flow.br(1));
    const code: Code[] = [entry, loops ? flow.loop(body, again) : body, registers.take()];
    // A loop that ends with its branch taken has failed to follow that edge.
    if (loops) code.push(flow.if(unlikely(local.get(taken)), this.exit(index, block.target, 1)));
    else if (branch) code.push(flow.if(local.get(taken), this.writeTaken(index, stop)));
    // The translator looks at the time whenever execution runs off the end of the local store.
    const next = block.next === 0 || (traps && !block.polls) ? -1 : block.next;
    const { imm, rt } = instruction;
    const poll = block.polls ? [requireEmpty(imm, edgeOffset(block, NOT_TAKEN)), storeRegister(rt, ZERO)] : [];
    code.push(this.goTo(index, next, NOT_TAKEN, [stop, poll], 0));
    return code;
  }

  /** Keeps an indirect branch's target and outcome, before its link can overwrite the register. */
  private noteDestination(writer: BlockWriter): Code {
    const { last, lastPc } = writer.block;
    const destination = this.locals.word("destination");
    const hinted = i32.and(i32.eq(local.get(destination), writer.hintTarget), i32.const(HINT_MATCHED));
    return local.set(OUTCOME, i32.or(local.tee(destination, writer.namedTarget(last.instruction, lastPc)), hinted));
  }

  /** What follows the last branch if it is taken. It stands one level deep, in an `if`. */
  private writeTaken(index: number, stop: Code): Code {
    const { block, targets } = this.members[index];
    const mustExit = this.exitsAtJumps && block.endsWithJump;
    if (block.target >= 0) return this.goTo(index, mustExit ? -1 : block.target, block.target, stop, 1);
    const known = [...(mustExit ? [] : targets)].filter((address) => this.indexAt.has(address)).sort((x, y) => x - y);
    return [this.search(index, known, stop, 1), local.set(LABEL, i32.const(index)), flow.br(this.exitDepth(index) + 1)];
  }

  /** Goes on at the destination if it is one of `addresses`, which are in order, and its edge can be followed. */
  private search(index: number, addresses: readonly number[], stop: Code, nesting: number): Code {
    const destination = local.get(this.locals.word("destination"));
    if (addresses.length > MAX_TRIED) {
      const half = addresses.length >> 1;
      const [low, high] = [addresses.slice(0, half), addresses.slice(half)].map((part) =>
        this.search(index, part, stop, nesting + 1),
      );
      return flow.either(i32.ltU(destination, i32.const(addresses[half])), low, high);
    }
    return addresses.map((address) =>
      flow.if(
        i32.eq(destination, i32.const(address)),
        stop,
        followListedEdge(this.locals, edgeOffset(this.members[index].block, address)),
        this.jump(index, this.indexAt.get(address) as number, nesting + 1),
      ),
    );
  }

  /** Goes on at a fixed address if the region has it and the edge can be followed, and exits if not. */
  private goTo(index: number, address: number, outcome: number, stop: Code, nesting: number): Code {
    const to = this.indexAt.get(address);
    if (to === undefined) return this.exit(index, outcome, nesting);
    const follow = followEdge(this.locals, edgeOffset(this.members[index].block, outcome));
    return [flow.block(stop, follow, this.jump(index, to, nesting + 1)), this.exit(index, outcome, nesting)];
  }

  private exit(index: number, outcome: number, nesting: number): Code {
    return [
      local.set(LABEL, i32.const(index)),
      local.set(OUTCOME, i32.const(outcome)),
      flow.br(this.exitDepth(index) + nesting),
    ];
  }

  private exitDepth(index: number): number {
    return this.members.length - index;
  }

  private jump(from: number, to: number, nesting: number): Code {
    if (to > from) return flow.br(to - from - 1 + nesting);
    return [local.set(LABEL, i32.const(to)), flow.br(this.exitDepth(from) - 1 + nesting)];
  }
}

export function translateRegion(
  members: readonly Member[],
  target: Target,
  exitsAtJumps = false,
): Uint8Array<ArrayBuffer> {
  return new RegionWriter(members, target, exitsAtJumps).module();
}
