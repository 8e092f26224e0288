// The MFC's two command queues, the SPU's and the PPE's. They share one engine, which sends a burst of lines for the
// command that has waited longest. A command moves its bytes when its last line arrives.
//
// One timer drives it. Each time that it fires, the queue completes what has arrived, sends one burst, and sets the timer
// for the next arrival or the next free place in its window. The invariant: a command that a fence or a barrier holds
// back sends nothing until every command that it must follow has completed.

import { Timer } from "../clock.ts";
import { AtomicUnit } from "./atomic.ts";
import { DmaCommand, type DmaRequest } from "./command.ts";
import type { Fabric } from "./fabric.ts";
import { type TransferOwner, Transfers } from "./transfers.ts";
import { LineWindow } from "./window.ts";

/** The SPE that a queue serves. */
export interface DmaOwner extends TransferOwner {
  dmaCompleted(command: DmaCommand): void;
  listStalled(command: DmaCommand): void;
  reservationLost(): void;
}

const NEVER: number = Number.POSITIVE_INFINITY;

/** What holds a command back in one queue. Sets of tags are bit masks. */
class Ordering {
  count = 0;
  busyTags = 0;
  /** Tags with a barrier that still waits for an earlier command. */
  private barredTags = 0;
  private barred = false;

  clear(): void {
    this.count = this.busyTags = this.barredTags = 0;
    this.barred = false;
  }

  /** Adds the queue's next command, and notes in it whether a fence or a barrier holds it back. */
  add(command: DmaCommand): void {
    this.count++;
    if (command.isImmediate) return;
    const bit = 1 << command.tag;
    const follows = (this.busyTags & bit) !== 0;
    command.held =
      this.barred ||
      (this.barredTags & bit) !== 0 ||
      (command.isQueueBarrier ? this.busyTags !== 0 : command.isOrdered && follows);
    if (command.isTagBarrier && follows) this.barredTags |= bit;
    this.barred ||= command.isQueueBarrier;
    this.busyTags |= bit;
  }
}

export class DmaQueue {
  /** Of both queues, in order of issue. */
  readonly commands: DmaCommand[] = [];
  private readonly fabric: Fabric;
  private readonly owner: DmaOwner;
  private readonly timer = new Timer(() => this.advance());
  private readonly window: LineWindow;
  private readonly transfers: Transfers;
  private readonly atomics: AtomicUnit;
  private readonly own = new Ordering();
  private readonly proxy = new Ordering();
  private bursts = 0;
  private sender: DmaCommand | undefined = undefined;
  private arrival = NEVER;

  constructor(fabric: Fabric, owner: DmaOwner) {
    this.fabric = fabric;
    this.owner = owner;
    this.window = new LineWindow(fabric.machine);
    this.transfers = new Transfers(fabric.space, owner);
    this.atomics = new AtomicUnit(fabric, owner.id, () => owner.reservationLost());
  }

  get space(): number {
    return this.fabric.machine.dmaQueueDepth - this.own.count;
  }

  get proxySpace(): number {
    return this.fabric.machine.proxyQueueDepth - this.proxy.count;
  }

  /** A bit for each tag that has a command of the SPU's outstanding. */
  get busyTags(): number {
    return this.own.busyTags;
  }

  get busyProxyTags(): number {
    return this.proxy.busyTags;
  }

  /** Whether nothing is left to do but what waits for the SPU to acknowledge a stall. */
  get idle(): boolean {
    return !this.timer.pending;
  }

  /** Whether a command in the queue names another SPE, or this one, by its effective address. */
  get reachesSpes(): boolean {
    const { space } = this.fabric;
    return this.commands.some(({ ea, isList }) => space.namesSpe(ea) || (isList && space.aliases.size > 0));
  }

  /** A time before which no command reads or writes a local store. */
  get quietUntil(): number {
    const { commands } = this;
    let time = NEVER;
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      if (command.held || command.stall === "stalled") continue;
      // The next burst of a list reads its elements, and one of them may stall it.
      if (command.piecesLeft > 0) return this.timer.time;
      const arrival = command.linesLeft > 0 ? Math.max(command.doneAt, this.earliestArrival(command)) : command.doneAt;
      if (arrival < time) time = arrival;
    }
    return Math.max(time, this.timer.pending ? this.timer.time : 0);
  }

  /**
   * A time before which a command that has lines left cannot have them all. The commands take turns, so each of the others
   * sends all but the last of as many bursts meanwhile. Each line takes the port, and a full burst waits for the one before.
   */
  private earliestArrival(command: DmaCommand): number {
    const { commands } = this;
    const { clock, machine } = this.fabric;
    const { dmaWindow } = machine;
    const turns = Math.ceil(command.linesLeft / dmaWindow);
    let lines = command.linesLeft;
    let latencies = turns * (command.route?.latency ?? 0);
    for (let i = 0; turns > 1 && i < commands.length; i++) {
      const other = commands[i];
      if (other === command || other.held) continue;
      lines += Math.min(command.linesLeft - dmaWindow, other.linesLeft);
      latencies += Math.min(turns - 1, Math.floor(other.linesLeft / dmaWindow)) * (other.route?.latency ?? 0);
    }
    // Rounding may differ from the window's own sums, by less than a cycle.
    return Math.max(
      clock.now + lines * machine.portLineCycles,
      Math.max(clock.now, this.window.opensAt) + latencies - 1,
    );
  }

  enqueue(request: DmaRequest): DmaCommand {
    const command = new DmaCommand(request, this.fabric.clock.now);
    this.transfers.open(command);
    this.commands.push(command);
    (command.fromPpe ? this.proxy : this.own).add(command);
    if (command.isImmediate) this.sendAtomic(command);
    this.plan();
    return command;
  }

  /** Lets the stalled lists with this tag go on. */
  acknowledgeStall(tag: number): void {
    for (const command of this.commands) if (command.tag === tag && command.stall === "stalled") command.stall = "none";
    this.plan();
  }

  /** Forgets every command and the reservation. */
  clear(): void {
    this.commands.length = 0;
    this.fabric.clock.cancel(this.timer);
    this.atomics.clear();
    this.reorder();
  }

  private advance(): void {
    const { clock } = this.fabric;
    let time: number;
    do {
      if (this.arrival <= clock.now) this.receive();
      if (this.sender) this.send(this.sender);
      time = this.survey();
    } while (clock.skipTo(time));
    if (time < NEVER) clock.schedule(this.timer, time);
  }

  /** Deals with each command whose lines have all arrived. */
  private receive(): void {
    const { commands } = this;
    const { now } = this.fabric.clock;
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      if (command.arrivesAt > now) continue;
      if (command.stall === "coming") this.stall(command);
      else if (this.atomics.missed(command)) this.sendAtomic(command);
      else this.complete(i--);
    }
    this.survey();
  }

  /** Finds the command whose turn is next, and the first time at which one arrives. Returns when there is work. */
  private survey(): number {
    const { commands } = this;
    let sender: DmaCommand | undefined;
    let arrival = NEVER;
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      if (!command.canSend) arrival = Math.min(arrival, command.arrivesAt);
      else if (!sender || command.lastBurst < sender.lastBurst) sender = command;
    }
    this.sender = sender;
    this.arrival = arrival;
    return sender ? Math.min(this.window.opensAt, arrival) : arrival;
  }

  private plan(): void {
    const time = this.survey();
    if (time < NEVER) this.fabric.clock.schedule(this.timer, time);
  }

  private send(command: DmaCommand): void {
    if (this.window.opensAt > this.fabric.clock.now) return;
    if (command.isAtomic) this.sendAtomic(command);
    else this.sendBurst(command);
  }

  private reorder(): void {
    this.own.clear();
    this.proxy.clear();
    for (const command of this.commands) (command.fromPpe ? this.proxy : this.own).add(command);
  }

  private sendAtomic(command: DmaCommand): void {
    command.linesLeft = 0;
    command.doneAt = this.atomics.begin(command, this.fabric.clock.now);
  }

  /** Sends up to a window of lines, from as many elements of a list as that takes. */
  private sendBurst(command: DmaCommand): void {
    const { clock, bus, machine } = this.fabric;
    const { window } = this;
    const { transfers, isList } = command;
    const isNew = command.lastBurst === 0;
    command.lastBurst = ++this.bursts;
    window.holdUntil(clock.now + (isNew && isList ? machine.listStartCycles : 0));
    for (let room = machine.dmaWindow; room > 0 && command.canSend; ) {
      const begins = command.linesLeft === 0;
      if (begins) this.transfers.beginElement(command);
      const earliestEnd = window.opensAt + (begins ? machine.listElementCycles : isNew ? machine.dmaCommandCycles : 0);
      const lines = Math.min(command.linesLeft, room);
      if (lines > 0) {
        if (begins || !command.route)
          command.route = bus.route(this.owner.id, transfers[transfers.length - 1], command.isGet);
        command.doneAt = Math.max(command.doneAt, window.send(command.route, clock.now, lines));
        command.linesLeft -= lines;
      } else command.doneAt = Math.max(command.doneAt, Math.ceil(earliestEnd));
      window.holdUntil(earliestEnd);
      room -= Math.max(lines, 1);
    }
  }

  private stall(command: DmaCommand): void {
    command.stall = "stalled";
    this.transfers.move(command);
    this.owner.listStalled(command);
  }

  private complete(index: number): void {
    const { commands } = this;
    const command = commands[index];
    for (let i = index + 1; i < commands.length; i++) commands[i - 1] = commands[i];
    commands.pop();
    this.reorder();
    if (command.isAtomic) this.atomics.finish(command, () => this.transfers.move(command));
    else this.transfers.move(command);
    this.owner.dmaCompleted(command);
    command.afterwards?.();
  }
}
