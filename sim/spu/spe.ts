// One SPE: an SPU and its MFC on the machine's clock.
//
// The SPU runs ahead of the clock until it touches a channel, or as far as run-ahead.ts allows. It then waits for the
// clock to catch up, so all that others can see happens in order of time.

import { isSpeAddress, localStoreAddress, type SpeRegister } from "../bus/address-space.ts";
import type { Bytes } from "../bytes.ts";
import { Timer } from "../clock.ts";
import { Fault } from "../errors.ts";
import { hex } from "../format.ts";
import { CHANNEL, EVENT } from "../isa/channels.ts";
import type { Instruction } from "../isa/encoding.ts";
import { ILLEGAL } from "../isa/table.ts";
import type { DmaCommand, DmaRequest } from "../mfc/command.ts";
import { type DmaOwner, DmaQueue } from "../mfc/dma-queue.ts";
import type { Fabric } from "../mfc/fabric.ts";
import { describeAddress, describeLocation, programEnd, type SpuProgram } from "../toolchain/program.ts";
import { type Channel, type ChannelOwner, Channels } from "./channels.ts";
import type { Engine, EngineName } from "./engine.ts";
import { Events } from "./events.ts";
import { halted, invalidChannel, missingDoubleCompare, stackOverflow, unknownInstruction } from "./faults.ts";
import { Handover } from "./handover.ts";
import { readsAtEntry, readsFpscr } from "./inspect.ts";
import { Interpreter } from "./interpreter.ts";
import { type SpeObserver, watcherOf } from "./observer.ts";
import type { Pipeline } from "./pipeline.ts";
import { type ReadableRegister, readProblemState, writeProblemState } from "./problem-state.ts";
import { type Cause, Profile } from "./profile.ts";
import { type Neighbourhood, pollLimit, runLimit } from "./run-ahead.ts";
import { haltHolds } from "./semantics/control.ts";
import { type Executable, usesFpscr } from "./semantics/index.ts";
import { INITIAL_STACK_POINTER, StackWatch } from "./stack.ts";
import { EMPTY_CHANNELS, SpuState } from "./state.ts";
import type { CodeCache } from "./translator/code-cache.ts";
import { Translator } from "./translator/translator.ts";

/** What the SPEs of a machine share. */
export interface Chip extends Fabric, Neighbourhood<Spe> {
  readonly engine: EngineName;
  readonly strictFp: boolean;
  readonly fastFp: boolean;
  readonly code: CodeCache;
  readonly observers: readonly SpeObserver<Spe>[];
  /** Something that the PPE may be waiting for has changed. */
  changed(): void;
}

const STOPD_CODE = 0x3fff;
/** As under libspe2, it starts with the effective address of the SPE's own local store. */
const LOCAL_STORE_REGISTER = 6;

interface Wait {
  readonly cause: Cause;
  readonly since: number;
  readonly describe: () => string;
}

export class Spe implements DmaOwner, ChannelOwner {
  readonly id: number;
  readonly state = new SpuState();
  readonly localStore: Bytes = this.state.localStore;
  readonly stack = new StackWatch(this.state);
  readonly dma: DmaQueue;
  readonly dmaTotals = { commands: 0, bytesIn: 0, bytesOut: 0 };
  channels: Channels;
  program: SpuProgram;
  running = false;
  /** The PPE does not reach into its local store while it runs. */
  sealed = false;
  /** For an observer's `instruction`: the pipeline before that instruction. */
  pipeline: Pipeline | undefined;
  /** The code of a `stop` after which it waits for the PPE program to resume it. */
  stopSignal: number | undefined;
  /** Called when the SPU runs `stop`. Whoever started it may `resume` it. */
  onStop: (code: number) => void = () => {};
  /** Called when the SPU has written its outbound interrupt mailbox. */
  onInterruptMail: () => void = () => {};
  /** Called when one of its instructions faults. If it returns true, it has stopped the SPU and the run goes on. */
  onFault: ((fault: Fault) => boolean) | undefined;

  private readonly chip: Chip;
  private readonly engine: Engine;
  private readonly profileOf = new Map<SpuProgram, Profile>();
  private profile = new Profile();
  /** The profile that the engine's counts belong to: that of the last program to start. */
  private counting: Profile = this.profile;
  private readonly timer: Timer;
  /** An instruction that has issued and has yet to take effect. */
  private pending: Executable | undefined;
  private wait: Wait | undefined;
  /** How far programs had run ahead of the clock when they were ended from outside. */
  private overrun = 0;

  constructor(chip: Chip, id: number, program: SpuProgram) {
    this.chip = chip;
    this.id = id;
    this.timer = new Timer(() => this.advanceOrFault(), 1 + id);
    this.program = program;
    this.state.fastFp = chip.fastFp;
    this.profileOf.set(program, this.profile);
    this.dma = new DmaQueue(chip, this);
    this.channels = this.createChannels();
    this.engine = this.createEngine();
  }

  /** Loads a program into a cleared SPE. */
  load(program: SpuProgram): void {
    const { state, localStore } = this;
    this.program = program;
    this.profile = this.profileOf.get(program) ?? new Profile();
    this.profileOf.set(program, this.profile);
    localStore.raw.fill(0);
    for (const { bytes, address } of program.segments) localStore.write(bytes, address);
    this.written(0, localStore.size);
    this.chip.code.offer(program);
    state.words.fill(0);
    state.control.fill(0);
    state.fpscr.fill(0);
    state.interruptsEnabled = false;
    state.srr0 = 0;
    this.dma.clear();
    this.onFault = undefined;
    state.floatMode = readsFpscr(program) ? "flags" : this.chip.strictFp ? "strict" : "ieee";
    this.channels = this.createChannels();
  }

  /** Starts the program now, with 64-bit arguments from register 3 on. */
  start(args: readonly number[]): void {
    const { state } = this;
    const end = programEnd(this.program);
    state.registers.set("u32", 16, INITIAL_STACK_POINTER);
    // Word 1 of the stack pointer holds the space that is left.
    state.registers.set("i32", 20, INITIAL_STACK_POINTER - end);
    state.registers.set("u64", 16 * LOCAL_STORE_REGISTER, localStoreAddress(this.id));
    this.chip.localStoresShared ||= readsAtEntry(state, this.program.entry, LOCAL_STORE_REGISTER);
    for (const [i, value] of args.entries()) state.registers.set("u64", 16 * (3 + i), value);
    this.stack.reset(this.program);
    this.running = true;
    this.wait = this.pending = undefined;
    state.time = this.chip.clock.now;
    this.resume(this.program.entry, state.time);
    for (const observer of this.chip.observers) observer.speStarted?.(this);
  }

  /** Goes on at `pc` after a stop. The cycles until `time` are charged to waiting for the PPE. */
  resume(pc: number, time: number): void {
    const { state } = this;
    const since = state.time;
    this.stopSignal = undefined;
    state.pc = pc;
    state.time = time;
    if (time > since) {
      this.profile.add(state.lastPc, "ppeWait", time - since);
      for (const observer of this.chip.observers) observer.waited?.(this, "ppeWait", since);
    }
    this.counting = this.profile;
    this.engine.restart(this.profile);
    this.chip.clock.schedule(this.timer, time);
  }

  /** Ends the program's run, wherever it is. */
  finish(): void {
    if (!this.running) return;
    this.chargeWait();
    this.overrun = this.cyclesAhead;
    this.running = false;
    this.wait = this.pending = undefined;
    this.stopSignal = undefined;
    this.chip.clock.cancel(this.timer);
    this.channels.events.suspend();
    for (const observer of this.chip.observers) observer.speStopped?.(this);
    this.chip.changed();
  }

  /** Something that the SPU may be waiting for has changed. */
  wake(): void {
    if (this.wait && !this.timer.pending) this.chip.clock.schedule(this.timer, this.chip.clock.now);
  }

  /** What the SPU is blocked on, if it is. */
  get waitingFor(): string | undefined {
    if (this.stopSignal !== undefined) return `the PPE to resume it after stop ${hex(this.stopSignal)}`;
    return this.wait?.describe();
  }

  /** The cause and the start of its wait on a channel, if it is in one. */
  get blocked(): Pick<Wait, "cause" | "since"> | undefined {
    return this.wait;
  }

  /** How far the SPU has run ahead of the clock. */
  get cyclesAhead(): number {
    return this.overrun + (this.running ? Math.max(0, this.state.time - this.chip.clock.now) : 0);
  }

  /** A time before which the SPU does nothing that others can see. */
  get quietUntil(): number {
    if (this.timer.pending) return this.timer.time;
    if (!this.running) return Number.POSITIVE_INFINITY;
    const waitsForItself = this.wait?.cause === "dmaWait" && !this.dma.idle && this.channels.events.mask === 0;
    return waitsForItself ? this.dma.quietUntil : this.chip.clock.next;
  }

  /** A profile for each program that has run here, up to the present cycle. */
  profiles(): ReadonlyMap<SpuProgram, Profile> {
    this.engine.flush();
    this.chargeWait();
    return this.profileOf;
  }

  /** The flops that a program has executed here. */
  flopsOf(program: SpuProgram): number {
    const profile = this.profileOf.get(program);
    return (profile?.flops ?? 0) + (profile === this.counting ? this.engine.pendingFlops() : 0);
  }

  written(address: number, size: number): void {
    this.engine.written(address, size);
  }

  describe(pc: number = this.state.lastPc): string {
    return `SPE ${this.id} at ${describeLocation(this.program, pc)}`;
  }

  describeAddress(address: number): string {
    return describeAddress(this.program, address);
  }

  issueDma(request: DmaRequest): void {
    const command = this.dma.enqueue(request);
    this.dmaTotals.commands++;
    if (isSpeAddress(command.ea) && !command.transfers[0]?.remote.register) this.chip.localStoresShared = true;
    for (const observer of this.chip.observers) observer.dmaIssued?.(this, command);
  }

  incomingDma(): DmaCommand[] {
    return this.chip.spes
      .flatMap((spe) => (spe === this ? [] : spe.dma.commands))
      .filter(
        ({ lastBurst, isGet, transfers }) =>
          lastBurst > 0 && !isGet && transfers.some(({ remote }) => remote.unit === this),
      );
  }

  dmaCompleted(command: DmaCommand): void {
    if (command.isGet) this.dmaTotals.bytesIn += command.bytes;
    else if (!command.failed) this.dmaTotals.bytesOut += command.bytes;
    for (const observer of this.chip.observers) observer.dmaCompleted?.(this, command);
    if (!command.fromPpe) this.channels.commandCompleted(command);
    this.wake();
    this.chip.changed();
  }

  listStalled(command: DmaCommand): void {
    for (const observer of this.chip.observers) observer.listStalled?.(this, command);
    this.channels.listStalled(command.tag);
    this.wake();
    this.chip.changed();
  }

  reservationLost(): void {
    this.channels.events.raise(EVENT.MFC_LLR_LOST_EVENT);
  }

  /** A read from outside, by the PPE or by the MFC of SPE `from`. */
  readRegister(register: ReadableRegister, from?: number): number {
    return readProblemState(this.channels, register, (channel, word) => this.messaged(channel, word, undefined, from));
  }

  writeRegister(register: SpeRegister, value: number, from?: number): void {
    writeProblemState(this.channels, register, value, (channel, word, lost) =>
      this.messaged(channel, word, lost, from),
    );
  }

  private messaged(channel: number, value: number, lost: number | undefined, from: number | undefined): void {
    const sender = from === undefined ? undefined : this.chip.spes[from];
    for (const observer of this.chip.observers) observer.message?.(this, channel, value >>> 0, lost, sender);
    this.wake();
  }

  private createChannels(): Channels {
    return new Channels(this, new Events(this.state, this.chip.machine, this.chip.clock, () => this.wake()));
  }

  private createEngine(): Engine {
    const { machine, code, engine, observers } = this.chip;
    const { state, profile } = this;
    const steppers = observers.filter((observer) => observer.instruction);
    if (engine === "translator" && steppers.length === 0) return new Translator(state, machine, code, profile);
    const hook = (executable: Executable): void => {
      for (const observer of steppers) observer.instruction?.(this, executable);
    };
    const followingJumps = (): Translator => {
      const translator = new Translator(state, machine, code, profile);
      translator.onJump = (executable) => {
        for (const observer of steppers) observer.jumped?.(this, executable);
      };
      return translator;
    };
    const watcher = engine === "translator" ? watcherOf(observers) : undefined;
    if (watcher?.accessWatch) {
      const translator = followingJumps();
      translator.attach({
        watch: watcher.accessWatch(this),
        allowsTranslated: () => watcher.allowsTranslated?.(this) ?? false,
        step: (executable) => watcher.instruction?.(this, executable),
      });
      return translator;
    }
    const interpreter = new Interpreter(state, machine, code.decoder, profile, steppers.length > 0 ? hook : undefined);
    this.pipeline = interpreter.pipeline;
    if (!steppers.some((observer) => observer.interpretFrom)) return interpreter;
    const first = engine === "interpreter" ? 0 : Number.POSITIVE_INFINITY;
    return new Handover(state, machine, followingJumps(), interpreter, () =>
      steppers.reduce((from, observer) => Math.min(from, observer.interpretFrom?.(this) ?? 0), first),
    );
  }

  private advanceOrFault(): void {
    try {
      this.advance();
    } catch (error) {
      if (!(error instanceof Fault && this.onFault?.(error))) throw error;
    }
  }

  private advance(): void {
    const { state, chip } = this;
    const { clock } = chip;
    state.control[EMPTY_CHANNELS] = 0;
    for (;;) {
      const goesOn = !this.pending || this.complete(this.pending.instruction);
      // An interrupt also ends a wait on a channel, and the access is made again after the handler.
      if (state.interruptsEnabled && state.eventPending && (goesOn || this.wait))
        this.interrupt(goesOn ? state.pc : state.lastPc);
      else if (!goesOn) return;
      this.pending = this.engine.run(runLimit<Spe>(this, chip));
      if (this.pending && this.isPrivate(this.pending.instruction) && state.time < clock.limit) continue;
      if (!this.pending || !clock.skipTo(state.time)) break;
      state.control[EMPTY_CHANNELS] = 0;
    }
    clock.schedule(this.timer, state.time);
  }

  /** Goes to the handler at address 0, which costs as much as a branch miss (assumed). */
  private interrupt(returnAddress: number): void {
    const { state } = this;
    const { branchMissCycles } = this.chip.machine;
    this.endWait();
    this.profile.add(state.lastPc, "branchMiss", branchMissCycles);
    state.time += branchMissCycles;
    state.srr0 = returnAddress;
    state.interruptsEnabled = false;
    state.pc = 0;
    this.engine.restart(this.profile);
  }

  /** Whether an instruction can take effect while the SPU is ahead of the clock. */
  private isPrivate(instruction: Instruction): boolean {
    const { spec, imm } = instruction;
    if (spec.unit !== "channel") return spec.unit === "halt" && !haltHolds(this.state, instruction);
    const channel = this.channels.table[imm];
    if (channel?.isPrivate?.()) return true;
    return spec.mnemonic === "rchcnt" && channel?.count?.() === 0 && this.state.time < pollLimit<Spe>(this, this.chip);
  }

  /** Lets translated code answer the next polls of a channel by itself, unless an observer wants to see them. */
  private noteEmpty(channel: number): void {
    const { state, chip } = this;
    if (channel > 31 || chip.observers.some((observer) => observer.channel)) return;
    state.control[EMPTY_CHANNELS] |= 1 << channel;
    state.pollUntil = pollLimit<Spe>(this, chip);
  }

  /** Gives effect to an instruction that ended the engine's run. Returns whether the SPU goes on. */
  private complete(instruction: Instruction): boolean {
    const { spec, imm } = instruction;
    if (spec.unit === "channel") return this.accessChannel(instruction);
    if (spec === ILLEGAL) throw unknownInstruction(this, instruction);
    if (spec.unit === "control") {
      this.pending = undefined;
      this.onStop(spec.mnemonic === "stop" ? imm : STOPD_CODE);
      return false;
    }
    if (spec.unit === "doubleCompare" && !this.chip.machine.doubleCompares)
      throw missingDoubleCompare(this, instruction);
    if (spec.unit === "halt" && haltHolds(this.state, instruction)) throw halted(this, instruction);
    if (usesFpscr(instruction)) this.state.floatMode = "flags";
    const excess = instruction.writes === 1 ? this.stack.lowered(instruction) : 0;
    if (excess > 0) throw stackOverflow(this, excess);
    return true;
  }

  private accessChannel(instruction: Instruction): boolean {
    const { state } = this;
    const { spec, rt, imm } = instruction;
    const channel = this.channels.table[imm];
    const access = spec.mnemonic === "rchcnt" ? "count" : spec.mnemonic === "rdch" ? "read" : "write";
    const count = channel ? (channel.count?.() ?? 1) : 0;
    let value = count;
    if (access !== "count") {
      if (!channel || !(access === "read" ? channel.read : channel.write)) throw invalidChannel(this, instruction);
      if (count === 0) return this.block(channel);
      this.endWait();
      value = channel.read ? channel.read() : state.preferred(rt);
      channel.write?.(value);
      if (imm === CHANNEL.SPU_WrOutIntrMbox) this.onInterruptMail();
      if (!channel.isPrivate?.()) this.chip.changed();
    } else if (channel && count === 0) this.noteEmpty(imm);
    if (access !== "write") state.setScalar(rt, value);
    for (const observer of this.chip.observers) observer.channel?.(this, access, imm, value >>> 0);
    return true;
  }

  private block({ wait }: Channel): false {
    if (wait) this.wait ??= { cause: wait.cause, describe: wait.describe, since: this.state.time };
    return false;
  }

  private endWait(): void {
    const { wait } = this;
    if (!wait) return;
    this.chargeWait();
    this.wait = undefined;
    for (const observer of this.chip.observers) observer.waited?.(this, wait.cause, wait.since);
  }

  private chargeWait(): void {
    const { state, wait } = this;
    if (!wait) return;
    this.profile.add(state.lastPc, wait.cause, this.chip.clock.now - state.time);
    state.time = this.chip.clock.now;
  }
}
