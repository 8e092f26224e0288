// The checker: an observer that finds races by the order that a program has asked for, however the timing fell.

import type { MemoryBuffer } from "../../bus/memory.ts";
import type { Cell } from "../../cell.ts";
import { CHANNEL } from "../../isa/channels.ts";
import { decode } from "../../isa/encoding.ts";
import type { DmaCommand } from "../../mfc/command.ts";
import type { Observer } from "../../observer.ts";
import type { Channels } from "../../spu/channels.ts";
import type { Executable } from "../../spu/semantics/index.ts";
import type { Spe } from "../../spu/spe.ts";
import type { AccessWatch } from "../../spu/watch.ts";
import { MFC_TAG_UPDATE_ALL, MFC_TAG_UPDATE_ANY } from "../../toolchain/language/constants.ts";
import type { SpuProgram } from "../../toolchain/program.ts";
import type { Access, HostPlace } from "./access.ts";
import { type CheckFinding, Findings } from "./findings.ts";
import { LeftoverWatch } from "./leftover.ts";
import type { LocalStoreWatch } from "./local-store.ts";
import { type Issued, MemoryWatch } from "./memory.ts";
import { MemoryUse } from "./memory-use.ts";
import { isOutbound, Slot } from "./messages.ts";
import { Agent, Lanes, type TagStates, tagsOf, type VectorClock } from "./order.ts";
import { PpeWatch } from "./ppe.ts";
import { QueueWatch } from "./queue.ts";
import { ALL_BYTES } from "./registers.ts";
import { TagUse } from "./tags.ts";
import { ThreadWatch } from "./threads.ts";
import { describeUnfinished } from "./unfinished.ts";

/** What the checker keeps for one SPE. */
interface Unit {
  readonly spe: Spe;
  readonly agent: Agent;
  readonly store: LocalStoreWatch;
  readonly queue: QueueWatch;
  readonly proxy: QueueWatch;
  /** Its MFC, as the reader of other SPEs' mailboxes. */
  readonly reader: Agent;
  /** It has stopped with a signal, so it runs again only when the PPE says. */
  paused: boolean;
  /** The last request for a tag status. */
  update: { readonly mode: number; readonly states: TagStates };
  leftover: LeftoverWatch;
  /** Its clock when its program ended. */
  ended: VectorClock;
}

function siteOf(spe: Spe, pc: number = spe.state.lastPc): { spe: Spe; program: SpuProgram; pc: number } {
  return { spe, program: spe.program, pc };
}

export class Checker implements Observer {
  readonly findings = new Findings();
  readonly ppeProgram: ThreadWatch;
  /** Leaves out how the library's worker uses its own arrays, which no user's program can change. */
  trustsLibrary = true;
  private readonly tags = new TagUse();
  private readonly lanes = new Lanes();
  private readonly ppe: PpeWatch;
  private readonly memory: MemoryWatch;
  private readonly units: Unit[] = [];
  /** Loading a program gives an SPE new, empty channels. */
  private readonly slots = new WeakMap<Channels, Slot[]>();
  private readonly cell: () => Cell;
  /** What the command that is about to complete has done to a mailbox or a signal register. */
  private deliveries: ((issued: Issued) => void)[] = [];

  /** `place` notes where the PPE's program is now. */
  constructor(cell: () => Cell, place: () => HostPlace = () => () => undefined) {
    this.cell = cell;
    this.memory = new MemoryWatch(
      this.findings,
      cell,
      (spe) => this.unit(spe),
      () => this.horizon(),
    );
    this.ppe = new PpeWatch(new Agent(this.lanes), this.memory, place);
    const { lanes, ppe, memory, findings } = this;
    this.ppeProgram = new ThreadWatch({ lanes, ppe, memory, findings, resumed: (spe) => this.resumed(spe) });
  }

  /** Ends the check, once the PPE's program has ended or the machine has faulted. */
  finish(): CheckFinding[] {
    this.ppeProgram.finish();
    if (this.cell().ppe.fault) return this.findings.list();
    const unfinished = describeUnfinished(this.cell());
    if (unfinished.length > 0) this.findings.add("spe-running", "", () => unfinished);
    for (const { spe, queue, proxy } of this.units.flat()) {
      for (const commands of [queue, proxy])
        commands.end(`The program ends while SPE ${spe.id} has a transfer outstanding.`, this.findings);
    }
    this.tags.report(this.findings);
    return this.findings.list();
  }

  speStarted(spe: Spe): void {
    const { store } = this.unit(spe);
    const { debug, references, resident } = spe.program;
    const isOurs = debug && references && !(resident && this.trustsLibrary);
    store.follow(isOurs ? new MemoryUse(spe, store.stack.calls, this.findings) : undefined);
    this.resumed(spe);
  }

  private resumed(spe: Spe): void {
    const unit = this.unit(spe);
    const { agent, store } = unit;
    unit.paused = false;
    agent.acquire(this.ppe.agent.release());
    store.refresh();
  }

  speStopped(spe: Spe): void {
    const unit = this.unit(spe);
    const exited = spe.waitingFor === undefined && decode(spe.state.fetch(spe.state.lastPc)).spec.unit === "control";
    unit.leftover = new LeftoverWatch();
    unit.store.registers.end();
    unit.store.use?.end();
    unit.store.stack.clear();
    unit.queue.end(exited ? `SPE ${spe.id} exits with a transfer outstanding.` : undefined, this.findings);
    unit.store.refresh();
    unit.ended = unit.agent.release();
    // Otherwise the PPE has stopped it, and waits for its transfers.
    if (!exited) this.joined(spe);
  }

  joined(spe: Spe): void {
    const unit = this.unit(spe);
    unit.paused = spe.running;
    this.ppe.agent.acquire(spe.running ? unit.agent.release() : unit.ended);
  }

  instruction(spe: Spe, executable: Executable): void {
    const unit = this.units[spe.id];
    if (unit.paused) this.resumed(spe);
    unit.store.step(executable);
  }

  accessWatch(spe: Spe): AccessWatch {
    return this.unit(spe).store.watch;
  }

  allowsTranslated(spe: Spe): boolean {
    const unit = this.units[spe.id];
    return !unit.paused && unit.store.allowsTranslated();
  }

  jumped(spe: Spe, executable: Executable): void {
    this.units[spe.id].store.stack.follow(spe.state, executable);
  }

  dmaIssued(spe: Spe, command: DmaCommand): void {
    const { queue, proxy } = this.unit(spe);
    if (command.fromPpe) proxy.issue(command, this.ppe.actor().site);
    else queue.issue(command, siteOf(spe, command.pc));
    if (command.fromPpe || command.isImmediate) return;
    this.tags.used(spe.program, command.tag);
    this.unit(spe).leftover.issued(command.tag);
  }

  dmaCompleted(spe: Spe, command: DmaCommand): void {
    const issued = this.queueOf(spe, command).complete(command);
    for (const deliver of this.deliveries.splice(0)) deliver(issued);
  }

  proxyWaited(spe: Spe, tags: number): void {
    this.unit(spe).proxy.idle(tags);
  }

  channel(spe: Spe, access: "read" | "write" | "count", channel: number, value: number): void {
    const unit = this.unit(spe);
    const { agent, queue } = unit;
    const counts = access === "count";
    switch (channel) {
      case CHANNEL.SPU_RdInMbox:
      case CHANNEL.SPU_RdSigNotify1:
      case CHANNEL.SPU_RdSigNotify2:
        if (counts) this.slot(spe, channel).peek(agent, value);
        else this.slot(spe, channel).read(agent);
        break;
      case CHANNEL.SPU_WrOutMbox:
      case CHANNEL.SPU_WrOutIntrMbox: {
        const slot = this.slot(spe, channel);
        if (!counts || value > 0) slot.emptied(agent);
        const sender = { site: siteOf(spe), epoch: agent.now };
        if (!counts) slot.write({ sender, clock: agent.release() }, value, undefined, this.findings);
        break;
      }
      case CHANNEL.MFC_WrTagUpdate:
        if (counts) return;
        unit.leftover.requested(siteOf(spe), value & 3, spe.channels.tagMask, this.findings);
        // A status that may be an old one proves nothing.
        unit.update = { mode: value & 3, states: unit.leftover.isInDoubt ? [] : queue.order.snapshot() };
        return;
      case CHANNEL.MFC_RdTagStat:
        if (!counts) this.tagStatus(unit, value);
        else if (value > 0 && unit.update.mode === MFC_TAG_UPDATE_ALL)
          queue.idle(spe.channels.tagMask, unit.update.states);
        break;
      case CHANNEL.MFC_RdAtomicStat:
        if (!counts) queue.atomicStatusRead();
        break;
      case CHANNEL.MFC_RdListStallStat:
        if (!counts) queue.stalled(value);
        break;
      case CHANNEL.MFC_WrListStallAck:
        if (!counts) queue.acknowledged(value);
        return;
      default:
        return;
    }
    unit.store.refresh();
  }

  message(spe: Spe, channel: number, value: number, lost: number | undefined, from?: Spe): void {
    const { ppe, findings } = this;
    const slot = this.slot(spe, channel);
    if (from) {
      this.deliveries.push(({ actor, before }) => {
        const { reader } = this.unit(from);
        if (!isOutbound(channel)) return slot.write({ sender: actor, clock: before }, value, lost, findings);
        slot.read(reader);
        this.queueOf(from, actor.command).bring(actor, reader.release());
      });
    } else if (isOutbound(channel)) slot.read(ppe.agent);
    else slot.write({ sender: ppe.actor(), clock: ppe.agent.release() }, value, lost, findings);
  }

  ppeAccess(buffer: MemoryBuffer, offset: number, size: number, access: "read" | "write"): void {
    this.ppe.access(buffer, offset, size, access);
  }

  ppeLocalAccess(spe: Spe, address: number, size: number, access: "read" | "write"): void {
    this.ppe.access(this.unit(spe).spe, address, size, access);
  }

  freed(buffer: MemoryBuffer): void {
    const access: Access = { actor: this.ppe.actor(), start: 0, end: buffer.size, writes: true, verb: "frees" };
    this.memory.access(buffer, access, this.ppe.agent.clock);
    this.memory.forget(buffer);
  }

  private tagStatus({ spe, queue, store, update, leftover }: Unit, idle: number): void {
    leftover.read(idle);
    const { tagMask } = spe.channels;
    const { mode, states } = update;
    const any = mode === MFC_TAG_UPDATE_ANY;
    if (any || mode === MFC_TAG_UPDATE_ALL) this.tags.waited(siteOf(spe), tagMask, any);
    const learn = (): void => {
      queue.idle(idle, states);
      store.refresh();
    };
    // Any other status depends on timing, and proves nothing to a program that does not look at it.
    if (mode === MFC_TAG_UPDATE_ALL || (any && tagsOf(tagMask).length === 1)) learn();
    else {
      const { rt } = decode(spe.state.fetch(spe.state.lastPc));
      store.registers.add(rt, { bytes: ALL_BYTES, address: -1, used: learn, eager: false });
    }
  }

  /** What all that can still make an access knows to be over. An SPE that is yet to start will know what the PPE does. */
  private horizon(): VectorClock {
    const clocks: Readonly<VectorClock>[] = [this.ppe.agent.clock, ...this.ppeProgram.liveClocks()];
    for (const { spe, agent, queue, proxy } of this.units.flat())
      clocks.push(...(spe.running ? [agent.clock] : []), ...queue.pendingClocks(), ...proxy.pendingClocks());
    return clocks[0].map((_, lane) => clocks.reduce((least, clock) => Math.min(least, clock[lane] ?? 0), Infinity));
  }

  private queueOf(spe: Spe, { fromPpe }: DmaCommand): QueueWatch {
    return this.unit(spe)[fromPpe ? "proxy" : "queue"];
  }

  private slot(spe: Spe, channel: number): Slot {
    const slots = this.slots.get(spe.channels) ?? [];
    this.slots.set(spe.channels, slots);
    slots[channel] ??= new Slot(spe, channel);
    return slots[channel];
  }

  private unit(spe: Spe): Unit {
    if (this.units[spe.id]) return this.units[spe.id];
    const agent = new Agent(this.lanes);
    const store = this.memory.addSpe(spe, agent);
    const [queue, proxy] = [() => agent, () => this.ppe.agent].map(
      (issuer) => new QueueWatch(spe, issuer, this.lanes, this.memory),
    );
    const reader = new Agent(this.lanes);
    const update = { mode: 0, states: [] };
    this.units[spe.id] = {
      spe,
      agent,
      store,
      queue,
      proxy,
      reader,
      update,
      leftover: new LeftoverWatch(),
      paused: false,
      ended: [],
    };
    return this.units[spe.id];
  }
}
