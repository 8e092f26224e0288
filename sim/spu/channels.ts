// An SPU's channels, a row each: how many accesses can go ahead without waiting, and what one does.

import { hex } from "../format.ts";
import { CHANNEL, EVENT, MFC_OPCODE } from "../isa/channels.ts";
import { WORD_MASK } from "../isa/encoding.ts";
import { type DmaCommand, type DmaRequest, TAGS } from "../mfc/command.ts";
import type { DmaQueue } from "../mfc/dma-queue.ts";
import { Mailbox, SignalRegister } from "../mfc/mailbox.ts";
import type { Events } from "./events.ts";
import type { Cause } from "./profile.ts";
import { COMMAND_PARAMETERS, type SpuState } from "./state.ts";

export interface Channel {
  /** What `rchcnt` gives. An access waits while it is 0. Without it the count is always 1. */
  readonly count?: () => number;
  readonly read?: () => number;
  readonly write?: (value: number) => void;
  /** What a wait is charged to, and what it is for. */
  readonly wait?: { readonly cause: Cause; readonly describe: () => string };
  /** Whether nothing outside the SPU affects it or sees it, so that an access need not wait for the rest of the machine. */
  readonly isPrivate?: () => boolean;
}

const always = (): boolean => true;

/** What the channels need of their SPE. */
export interface ChannelOwner {
  readonly state: SpuState;
  readonly dma: DmaQueue;
  issueDma(request: DmaRequest): void;
  /** The commands of other MFCs that have lines on their way to this SPE. */
  incomingDma(): DmaCommand[];
  wake(): void;
}

const UPDATE_IMMEDIATE = 0;
const UPDATE_ANY = 1;
const ATOMIC_STATUS = { putllcFailed: 1, putlluc: 2, getllar: 4 } as const;

export class Channels {
  readonly events: Events;
  readonly inbound = new Mailbox(4, { filled: () => this.events.raise(EVENT.MFC_IN_MBOX_AVAILABLE_EVENT) });
  readonly outbound = new Mailbox(1, { emptied: () => this.events.raise(EVENT.MFC_OUT_MBOX_AVAILABLE_EVENT) });
  readonly outboundInterrupt = new Mailbox(1, {
    emptied: () => this.events.raise(EVENT.MFC_OUT_INTR_MBOX_AVAILABLE_EVENT),
  });
  readonly signals: readonly SignalRegister[] = [EVENT.MFC_SIGNAL_NOTIFY_1_EVENT, EVENT.MFC_SIGNAL_NOTIFY_2_EVENT].map(
    (event) => new SignalRegister(() => this.events.raise(event)),
  );
  tagMask = 0;
  /** Indexed by channel number. */
  readonly table: readonly (Channel | undefined)[];

  private readonly owner: ChannelOwner;
  private readonly state: SpuState;
  private readonly dma: DmaQueue;
  /** The mode of a tag update that is asked for and not yet given. */
  private tagUpdate: number | undefined;
  private tagStatus: number | undefined;
  private atomicStatus: number | undefined;
  /** Tags whose lists have stalled since the SPU last asked. */
  private stalledTags = 0;
  /** Commands that a multisource synchronisation still waits for. */
  private unsynchronised = 0;

  constructor(owner: ChannelOwner, events: Events) {
    const { state, dma } = owner;
    this.owner = owner;
    this.state = state;
    this.dma = dma;
    this.events = events;
    const latched: Channel = { write: () => {}, isPrivate: always };
    const rows: Partial<Record<keyof typeof CHANNEL, Channel>> = {
      SPU_RdEventStat: {
        count: () => Number(state.eventPending),
        read: () => events.read(),
        wait: { cause: "eventWait", describe: () => `an event, with the event mask ${hex(events.mask >>> 0)}` },
      },
      SPU_WrEventMask: { write: (mask) => events.setMask(mask) },
      SPU_WrEventAck: { write: (mask) => events.acknowledge(mask) },
      SPU_RdEventMask: { read: () => events.mask, isPrivate: always },
      SPU_WrDec: { write: (value) => events.writeDecrementer(value) },
      SPU_RdDec: { read: () => events.readDecrementer(), isPrivate: always },
      SPU_RdMachStat: { read: () => Number(state.interruptsEnabled), isPrivate: always },
      SPU_WrSRR0: {
        write: (address) => {
          state.srr0 = address & WORD_MASK;
        },
        isPrivate: always,
      },
      SPU_RdSRR0: { read: () => state.srr0, isPrivate: always },
      SPU_Set_Bkmk_Tag: latched,
      SPU_PM_Start_Ev: latched,
      SPU_PM_Stop_Ev: latched,
      MFC_WrMSSyncReq: {
        count: () => Number(this.unsynchronised === 0),
        write: () => this.synchronise(),
        wait: { cause: "dmaWait", describe: () => "its last multisource synchronisation" },
      },
      SPU_RdSigNotify1: this.signalChannel(0),
      SPU_RdSigNotify2: this.signalChannel(1),
      MFC_LSA: latched,
      MFC_EAH: latched,
      MFC_EAL: latched,
      MFC_Size: latched,
      MFC_TagID: latched,
      MFC_Cmd: {
        count: () => dma.space,
        write: (value) => owner.issueDma(this.takeRequest(value)),
        wait: { cause: "dmaWait", describe: () => "room in its DMA queue" },
      },
      MFC_RdTagMask: { read: () => this.tagMask, isPrivate: always },
      MFC_WrTagMask: {
        write: (value) => {
          this.tagMask = value;
          this.updateTagStatus();
        },
        // An update that is pending goes by the new mask.
        isPrivate: () => this.tagUpdate === undefined,
      },
      MFC_WrTagUpdate: { write: (mode) => this.requestTagStatus(mode) },
      MFC_RdTagStat: {
        count: () => Number(this.tagStatus !== undefined),
        read: () => this.takeTagStatus(),
        wait: { cause: "dmaWait", describe: () => this.describeTagWait() },
      },
      MFC_RdListStallStat: {
        count: () => Number(this.stalledTags !== 0),
        read: () => this.takeStalledTags(),
        wait: { cause: "dmaWait", describe: () => "a DMA list to reach a stall-and-notify element" },
      },
      MFC_WrListStallAck: { write: (tag) => dma.acknowledgeStall(tag & (TAGS - 1)) },
      MFC_RdAtomicStat: {
        count: () => Number(this.atomicStatus !== undefined),
        read: () => this.takeAtomicStatus(),
        wait: { cause: "dmaWait", describe: () => "the status of a getllar, putllc or putlluc" },
      },
      SPU_WrOutMbox: this.outboundChannel(this.outbound, "outbound mailbox"),
      SPU_RdInMbox: {
        count: () => this.inbound.count,
        read: () => this.inbound.read() as number,
        wait: { cause: "mailboxWait", describe: () => "a word in its inbound mailbox" },
      },
      SPU_WrOutIntrMbox: this.outboundChannel(this.outboundInterrupt, "outbound interrupt mailbox"),
    };
    const table: (Channel | undefined)[] = new Array(128).fill(undefined);
    // V8 reads the rows much faster if they all have the same fields.
    for (const [name, { count, read, write, wait, isPrivate }] of Object.entries(rows))
      table[CHANNEL[name as keyof typeof CHANNEL]] = { count, read, write, wait, isPrivate };
    this.table = table;
  }

  /** One of the SPU's commands has left the queue. */
  commandCompleted({ isImmediate, opcode, isGet, failed }: DmaCommand): void {
    if (this.dma.space === 1) this.events.raise(EVENT.MFC_COMMAND_QUEUE_AVAILABLE_EVENT);
    if (!isImmediate) this.updateTagStatus();
    else if (opcode === MFC_OPCODE.putllc) this.atomicStatus = failed ? ATOMIC_STATUS.putllcFailed : 0;
    else this.atomicStatus = isGet ? ATOMIC_STATUS.getllar : ATOMIC_STATUS.putlluc;
  }

  listStalled(tag: number): void {
    if (this.stalledTags === 0) this.events.raise(EVENT.MFC_LIST_STALL_NOTIFY_EVENT);
    this.stalledTags |= 1 << tag;
  }

  private takeStalledTags(): number {
    const tags = this.stalledTags;
    this.stalledTags = 0;
    return tags;
  }

  private takeAtomicStatus(): number {
    const status = this.atomicStatus as number;
    this.atomicStatus = undefined;
    return status;
  }

  /** Raises an event once the transfers that are now on their way to this SPE have arrived. */
  private synchronise(): void {
    const commands = this.owner.incomingDma();
    const arrived = (): void => {
      if (--this.unsynchronised > 0) return;
      this.events.raise(EVENT.MFC_MULTI_SRC_SYNC_EVENT);
      this.owner.wake();
    };
    this.unsynchronised = commands.length + 1;
    for (const command of commands) {
      const { afterwards } = command;
      command.afterwards = () => {
        afterwards?.();
        arrived();
      };
    }
    arrived();
  }

  /** Gives a pending tag update if its condition now holds. */
  private updateTagStatus(): void {
    if (this.tagUpdate === undefined) return;
    const done = this.tagMask & ~this.dma.busyTags;
    if (this.tagUpdate === UPDATE_IMMEDIATE || (this.tagUpdate === UPDATE_ANY ? done !== 0 : done === this.tagMask)) {
      if (this.tagStatus === undefined) this.events.raise(EVENT.MFC_TAG_STATUS_UPDATE_EVENT);
      this.tagStatus = done;
      this.tagUpdate = undefined;
    }
  }

  /** A new request replaces a pending one. An unread status stays readable until the new one replaces it (measured). */
  private requestTagStatus(mode: number): void {
    this.tagUpdate = mode & 3;
    this.updateTagStatus();
  }

  private takeTagStatus(): number {
    const status = this.tagStatus as number;
    this.tagStatus = undefined;
    return status;
  }

  private describeTagWait(): string {
    if (this.tagUpdate === undefined) return "a tag status that it never asked for on MFC_WrTagUpdate";
    const tags = Array.from({ length: TAGS }, (_, tag) => tag).filter((tag) => (this.tagMask >> tag) & 1);
    if (tags.length === 0) return "any tag of an empty tag mask";
    const busy = tags.filter((tag) => (this.dma.busyTags >> tag) & 1);
    const stalled = this.dma.commands.find(({ stall, tag }) => stall === "stalled" && tags.includes(tag));
    const reason = stalled ? `, where a stalled list needs its tag, ${stalled.tag}, written to MFC_WrListStallAck` : "";
    return `DMA with tag ${busy.join(", ")}${reason}`;
  }

  /** The parameters stay for the next command, but for the high word of the address, which goes back to 0. */
  private takeRequest(command: number): DmaRequest {
    const { control, lastPc } = this.state;
    const parameter = (channel: number): number => control[COMMAND_PARAMETERS + channel - CHANNEL.MFC_LSA] >>> 0;
    const request = {
      opcode: command & 0xffff,
      lsa: parameter(CHANNEL.MFC_LSA),
      ea: parameter(CHANNEL.MFC_EAH) * 2 ** 32 + parameter(CHANNEL.MFC_EAL),
      size: parameter(CHANNEL.MFC_Size),
      tag: parameter(CHANNEL.MFC_TagID),
      pc: lastPc,
    };
    control[COMMAND_PARAMETERS + CHANNEL.MFC_EAH - CHANNEL.MFC_LSA] = 0;
    return request;
  }

  private signalChannel(index: number): Channel {
    const signal = this.signals[index];
    return {
      count: () => Number(signal.value !== undefined),
      read: () => signal.read() as number,
      wait: { cause: "mailboxWait", describe: () => `signal ${index + 1}` },
    };
  }

  private outboundChannel(mailbox: Mailbox, name: string): Channel {
    return {
      count: () => mailbox.space,
      write: (value) => void mailbox.write(value),
      wait: { cause: "mailboxWait", describe: () => `the PPE to empty its ${name}` },
    };
  }
}
