// Checks an SPU's loads and stores against the transfers that touch its local store.

import { type Instruction, LOCAL_STORE_SIZE } from "../../isa/encoding.ts";
import { accessAddress } from "../../spu/semantics/control.ts";
import type { Executable } from "../../spu/semantics/index.ts";
import type { Spe } from "../../spu/spe.ts";
import { AccessWatch, GUARD } from "../../spu/watch.ts";
import { CallStack } from "../debug/calls.ts";
import { type Access, isOver, type RaceHandler } from "./access.ts";
import type { AccessLog } from "./access-log.ts";
import type { MemoryUse } from "./memory-use.ts";
import { type Agent, covers, type VectorClock } from "./order.ts";
import { ALL_BYTES, bytesWithin, RegisterWatch } from "./registers.ts";
import { SteadyLoops } from "./steady.ts";

/** A load that follows one this near, by the same instruction, may be a loop's reading ahead. */
const MAX_STRIDE = 4096;

export class LocalStoreWatch {
  readonly registers: RegisterWatch;
  readonly watch: AccessWatch;
  readonly stack = new CallStack();
  /** Of the current run, if one of our compilers made its program. */
  use: MemoryUse | undefined;
  private loops: SteadyLoops | undefined;
  private readonly spe: Spe;
  private readonly agent: Agent;
  private readonly onRace: RaceHandler;
  private readonly transfers: AccessLog;
  /** The accesses of transfers that the SPU does not know to be over, and the quadwords that they cover. */
  private open: Access[] = [];

  constructor(spe: Spe, agent: Agent, onRace: RaceHandler, transfers: AccessLog) {
    this.spe = spe;
    this.agent = agent;
    this.onRace = onRace;
    this.transfers = transfers;
    this.watch = new AccessWatch(spe.state);
    this.registers = new RegisterWatch(spe.state);
  }

  /** A run starts. */
  follow(use: MemoryUse | undefined): void {
    this.use = use;
    this.loops = use && new SteadyLoops(this.spe.state, this.watch, use);
    this.watch.confine(undefined);
  }

  /** Something other than the SPU's own instructions reads or writes the local store. */
  add(access: Access, before: Readonly<VectorClock>): void {
    this.transfers.add(access, before);
    this.use?.external(access);
    if (access.actor.site.spe !== this.spe) {
      this.checkEarlier(true, access, before);
      if (access.writes) this.checkEarlier(false, access, before);
    }
    const { epoch, site } = access.actor;
    // Only the last of a run of like accesses is kept, so that an SPU that never waits does not pile them up.
    const same = this.open.findIndex(
      (old) =>
        old.start === access.start &&
        old.end === access.end &&
        old.verb === access.verb &&
        old.actor.epoch.lane === epoch.lane &&
        old.actor.site.spe === site.spe,
    );
    if (same >= 0) this.open[same] = access;
    else this.open.push(access);
    this.guard(access);
  }

  /** The SPU has learnt that more is over. */
  refresh(): void {
    const { clock } = this.agent;
    const closed = this.open.filter(({ actor }) => isOver(actor, clock));
    if (closed.length === 0) return;
    let [low, high] = [LOCAL_STORE_SIZE, 0];
    for (const { start, end } of closed) {
      this.watch.guards.fill(0, start >> 4, (end + 15) >> 4);
      [low, high] = [Math.min(low, start - 15), Math.max(high, end + 15)];
    }
    this.open = this.open.filter(({ actor }) => !isOver(actor, clock));
    for (const access of this.open) if (access.start < high && access.end > low) this.guard(access);
  }

  /** Whether the guards are all that the next instructions need. */
  allowsTranslated(): boolean {
    if (this.registers.holdings.length > 0 || this.loops?.allowsTranslated() === false) return false;
    this.stack.settle(this.spe.state);
    this.watch.setEpoch(this.agent.clock[this.agent.lane]);
    return true;
  }

  /** Comes before each instruction that is not translated. */
  step(executable: Executable): void {
    const { instruction } = executable;
    this.stack.step(this.spe.state, executable);
    this.loops?.step(instruction);
    const { unit } = instruction.spec;
    if (unit === "load" || unit === "store") this.access(instruction, unit === "store");
    else if (this.registers.holdings.length > 0) this.registers.step(instruction, -1);
  }

  private access(instruction: Instruction, isStore: boolean): void {
    const { state } = this.spe;
    const { pc } = state;
    const address = accessAddress(state, instruction, pc);
    const quadword = address >> 4;
    const { watch, agent } = this;
    const guard = watch.guards[quadword];
    watch.record(quadword, isStore, agent.clock[agent.lane]);
    if (guard !== 0 && isStore) this.checkStore(instruction.rt, address);
    if (this.registers.holdings.length > 0) this.registers.step(instruction, isStore ? address : -1);
    if (isStore) return;
    if (guard !== 0) this.checkLoad(instruction.rt, address);
    if (guard < GUARD.written) watch.safeLoads[pc >> 2] = address;
  }

  private checkStore(register: number, address: number): void {
    for (const access of this.open) {
      const bytes = bytesWithin(access.start, access.end, address);
      // To store a scalar beside a small put is to write the put's bytes back unchanged.
      if (bytes === 0 || (!access.writes && this.registers.preserves(register, address, bytes))) continue;
      this.onRace(this.spe, access, this.own(address, true));
    }
  }

  private checkLoad(register: number, address: number): void {
    const stride = Math.abs(address - this.watch.safeLoads[this.spe.state.pc >> 2]);
    for (const access of this.open) {
      const bytes = bytesWithin(access.start, access.end, address);
      if (bytes === 0 || (!access.writes && bytes === ALL_BYTES)) continue;
      const load = this.own(address, false);
      const used = access.writes ? (): void => this.onRace(this.spe, access, load) : (): void => {};
      const eager = stride === 0 || stride > MAX_STRIDE;
      if (eager && bytes === ALL_BYTES) used();
      else this.registers.add(register, { bytes, address, used, eager });
    }
  }

  private checkEarlier(isStore: boolean, access: Access, before: Readonly<VectorClock>): void {
    for (let quadword = access.start >> 4; 16 * quadword < access.end; quadword++) {
      const count = this.watch.epochOf(quadword, isStore);
      if (count === 0 || covers(before, { lane: this.agent.lane, count })) continue;
      const { pc, cycle } = this.watch.momentOf(quadword, isStore);
      this.onRace(this.spe, this.own(16 * quadword, isStore, pc, cycle), access);
    }
  }

  private own(address: number, writes: boolean, pc = this.spe.state.pc, cycle = this.spe.state.time): Access {
    const { spe } = this;
    const actor = { site: { spe, program: spe.program, pc }, epoch: this.agent.now, cycle };
    return { actor, start: address, end: address + 16, writes, verb: writes ? "writes" : "reads" };
  }

  private guard({ start, end, writes }: Access): void {
    const { guards } = this.watch;
    const level = writes ? GUARD.written : GUARD.read;
    for (let quadword = start >> 4; 16 * quadword < end; quadword++) guards[quadword] |= level;
    for (const edge of [start, end]) if (!writes && edge % 16 !== 0) guards[edge >> 4] |= GUARD.partlyRead;
  }
}
