// The state of libspe2 and of the kernel below it: contexts, gangs, event handlers and callbacks, and who has each SPE.
//
// A context that runs keeps its SPE until it stops. One that is idle gives way to a context that needs an SPE, and those
// that find none wait in the order in which they came.

import { type Fault, InputError } from "../../errors.ts";
import { hex } from "../../format.ts";
import type { Spe } from "../../spu/spe.ts";
import { readElf } from "../../toolchain/elf/read.ts";
import type { SpuProgram } from "../../toolchain/program.ts";
import type { ContextHost } from "../context.ts";
import { type ErrorName, fail } from "../libc/errno.ts";
import type { SpuFunctions } from "../library-calls.ts";
import type { Linux } from "../linux/linux.ts";
import { memoryForSpus } from "../linux/memory.ts";
import type { Steps } from "../linux/tasks.ts";
import { Context } from "./context.ts";
import { WINDOW_BYTES, Window } from "./window.ts";

/** The public part of a `struct spe_context` is five words. */
const HANDLE_BYTES = 48;

/** The functions by which a program can reach into an SPE that runs, or stop one and go on with it. */
const REACHES_IN = /^(spe_[lp]s_area_get|spe_mfcio_|spe_callback_handler_register|pthread_cancel)/;

export interface Gang {
  /** The contexts that must be neighbours, in chains. */
  readonly chains: Context[][];
  readonly members: Context[];
}

/** What an event handler waits for from one context: one of the `SPE_EVENT_` bits. */
export interface Interest {
  readonly context: Context;
  readonly event: number;
  /** The bytes of its `spe_event_data_t`. */
  readonly data: Uint8Array;
}

export class Libspe {
  readonly linux: Linux;
  readonly chip: ContextHost["chip"];
  readonly spuFunctions: SpuFunctions;
  /** By their handles. */
  readonly gangs = new Map<number, Gang>();
  readonly handlers = new Map<number, Interest[]>();
  /** The C function for each callback's number. */
  readonly callbacks = new Map<number, number>();
  private readonly windows = new Map<Context, Window>();
  private readonly contexts = new Map<number, Context>();
  private readonly queue: Context[] = [];
  private readonly images = new Map<number, { readonly bytes: Uint8Array; readonly program: SpuProgram }>();
  private readonly sealed: boolean;
  private created = 0;

  /** `functions` are the names of all that the program can call. */
  constructor(linux: Linux, functions: readonly string[]) {
    this.linux = linux;
    this.chip = linux.cell.host.chip;
    this.spuFunctions = memoryForSpus(linux);
    this.sealed = !functions.some((name) => REACHES_IN.test(name));
    this.chip.registersShared = !this.sealed;
  }

  get all(): Context[] {
    return [...this.windows.keys()];
  }

  create(flags: number): Context {
    const { heap, process } = this.linux;
    const context = new Context(this.created++, flags);
    const window = new Window(context, this.chip, () => this.place(context, true));
    // A handle is never freed, so no later context can be taken for this one.
    context.handle = heap.allocateZeroed(HANDLE_BYTES);
    context.address = process.memory.mapRegion(WINDOW_BYTES, window);
    this.chip.space.aliases.set(context.address, context);
    this.contexts.set(context.handle, context);
    this.windows.set(context, window);
    return context;
  }

  /** As under Linux, a program that is running goes on to its end. */
  destroy(context: Context): void {
    context.destroyed = true;
    this.contexts.delete(context.handle);
    if (context.busy) return;
    context.leave();
    this.windows.delete(context);
    this.chip.space.aliases.delete(context.address);
    this.linux.process.memory.unmapRegion(context.address);
  }

  find(handle: number): Context {
    const context = this.contexts.get(handle);
    if (!context && handle) this.linux.libc.note(`${hex(handle)} is no SPE context, or one that has been destroyed.`);
    return context ?? fail("ESRCH");
  }

  windowOf(context: Context): Window {
    return this.windows.get(context) as Window;
  }

  /** Gets the context an SPE if one is free, or with `evict` if one can be freed. */
  place(context: Context, evict: boolean): void {
    const { cell } = this.linux;
    if (context.spe || (this.queue.length > 0 && this.queue[0] !== context)) return;
    if (evict && cell.freeSpes === 0) this.evictOne();
    if (cell.freeSpes > 0) context.enter(cell.createContext({ sealed: this.sealed }));
  }

  /** Those that have run give way first. */
  evictOne(): void {
    const idle = this.all.filter((context) => context.idle);
    (idle.find(({ hasRun }) => hasRun) ?? idle.at(-1))?.leave();
  }

  *waitForSpe(context: Context): Steps<Spe> {
    const { cell, tasks } = this.linux;
    const { queue } = this;
    const what = (): string =>
      `a free SPE for context ${context.number}. The machine has ${cell.machine.spes}, and a context keeps its SPE until it stops. ` +
      "Run fewer contexts at once, or use a machine with more SPEs";
    const until = (): boolean =>
      context.spe !== undefined || (queue[0] === context && (cell.freeSpes > 0 || this.all.some(({ idle }) => idle)));
    this.place(context, true);
    if (context.spe) return context.spe;
    queue.push(context);
    try {
      yield* tasks.block({ what, until });
      this.place(context, true);
    } finally {
      queue.splice(queue.indexOf(context), 1);
    }
    return context.spe ?? fail("EAGAIN");
  }

  /** The program in the ELF file at an address. Contexts that load one image share its translations and its profile. */
  programAt(address: number, size: number, name: string, refusal: ErrorName = "ENOEXEC"): SpuProgram {
    const bytes = this.linux.process.memory.read(address, size);
    const known = this.images.get(address);
    if (known?.bytes.length === size && known.bytes.every((byte, i) => byte === bytes[i])) return known.program;
    try {
      const program = readElf(bytes, name);
      this.images.set(address, { bytes, program });
      return program;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.linux.libc.note(error.message);
      return fail(refusal);
    }
  }

  /** Tells the user of a fault that the program gets as an error, and may go on from. */
  report({ kind, message }: Fault): void {
    this.linux.libc.note(message);
    this.linux.cell.findings.push({ kind, message });
  }
}
