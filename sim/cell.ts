// A whole machine: the parts put together, as a PPE program sees them.

import { AddressSpace } from "./bus/address-space.ts";
import { Bus } from "./bus/bus.ts";
import { MainMemory } from "./bus/memory.ts";
import { NUMA_POLICIES, type NumaPolicy, Placement } from "./bus/placement.ts";
import { Clock } from "./clock.ts";
import { InputError } from "./errors.ts";
import { writeOutput } from "./host.ts";
import { type Machine, peakGflops } from "./machine.ts";
import { findMachine, withParameters } from "./machine-file.ts";
import { Coherence } from "./mfc/atomic.ts";
import type { Observer } from "./observer.ts";
import { type ContextHost, type ContextOptions, SpeContext } from "./ppe/context.ts";
import { Ppe } from "./ppe/ppe.ts";
import { type Output, Services } from "./ppe/services.ts";
import { type AbandonedRun, type CallReport, type Finding, type Report, reportSpe } from "./report.ts";
import type { EngineName } from "./spu/engine.ts";
import { watcherOf } from "./spu/observer.ts";
import { LONGEST_RUN_AHEAD } from "./spu/run-ahead.ts";
import { Decoder } from "./spu/semantics/index.ts";
import { Spe } from "./spu/spe.ts";
import { CodeCache, type TranslatorOptions } from "./spu/translator/code-cache.ts";
import { loadProgram, sourcePathOf } from "./toolchain/load.ts";
import type { SpuProgram } from "./toolchain/program.ts";

export interface CellOptions {
  /** A built-in machine's name, the path of a machine file, or a record of parameters. The default is "cell". */
  readonly machine?: string | Machine;
  /** Uses only this many of the machine's SPEs. */
  readonly spes?: number;
  /** Main memory, in bytes. */
  readonly memory?: number;
  /** Where data and SPEs go on a machine with two chips. The default is "interleave". */
  readonly numa?: NumaPolicy;
  readonly engine?: EngineName;
  /** Reads subnormal doubles as zero, as the chip does. */
  readonly strictFp?: boolean;
  /** Uses the host's single precision, which is faster. The last bits of results may differ from the chip's. */
  readonly fastFp?: boolean;
  /** Ends the run with a fault after this many cycles. */
  readonly maxCycles?: number;
  /** Takes what the simulated programs print. By default it goes to the process's own streams. */
  readonly output?: Output;
  /** @internal */
  readonly observers?: readonly Observer[];
  /** @internal */
  readonly translator?: TranslatorOptions;
  /** @internal The programs loaded so far, by path. Machines that share this compile each only once. */
  readonly programs?: Map<string, SpuProgram>;
  /** @internal The same for translated code, by whether it exits at jumps. The machines must have the same parameters. */
  readonly translations?: Map<boolean, CodeCache>;
  /** @internal Compiles the programs that it loads for the debugger. */
  readonly debugBuilds?: boolean;
  /** @internal In cycles. It changes nothing but the host's speed. */
  readonly longestRunAhead?: number;
}

function configure(base: Machine, { spes, memory, numa, engine, maxCycles }: CellOptions): Machine {
  if (numa !== undefined && !NUMA_POLICIES.includes(numa)) {
    throw new InputError(`There is no NUMA policy "${numa}". Choose one of ${NUMA_POLICIES.join(", ")}.`);
  }
  if (spes !== undefined && !(Number.isInteger(spes) && spes >= 1 && spes <= base.spes)) {
    throw new InputError(`The machine "${base.name}" can run with 1 to ${base.spes} SPEs, not ${spes}.`);
  }
  if (memory !== undefined && !(Number.isSafeInteger(memory) && memory > 0)) {
    throw new InputError(`Memory must be a positive number of bytes, not ${memory}.`);
  }
  if (engine !== undefined && engine !== "translator" && engine !== "interpreter") {
    throw new InputError(`There is no engine "${engine}". Choose translator or interpreter.`);
  }
  if (maxCycles !== undefined && !(maxCycles > 0))
    throw new InputError(`The cycle limit must be positive, not ${maxCycles}.`);
  return { ...base, spes: spes ?? base.spes, memoryBytes: memory ?? base.memoryBytes };
}

export class Cell {
  readonly machine: Machine;
  readonly memory: MainMemory;
  readonly ppe: Ppe;
  /** @internal */
  readonly clock: Clock;
  /** @internal Takes what simulated programs print. */
  readonly output: Output;
  /** @internal The library calls that the report lists. */
  readonly calls: CallReport[] = [];
  /** @internal What observers have found, for the report. */
  readonly findings: Finding[] = [];
  /** @internal The SPU programs that the end of a C program has stopped. */
  readonly abandoned: AbandonedRun[] = [];
  /** @internal Each SPE that has held a program, at the index of its number. */
  readonly spes: Spe[] = [];
  /** @internal Asked to give up their contexts when a program needs an SPE and none is free. */
  readonly residents: { readonly held: number; evict(): void }[] = [];
  /** @internal What the layers above keep for this machine, each under a key of its own. */
  readonly attachments = new Map<object, unknown>();

  /** @internal */
  readonly host: ContextHost;

  private readonly taken = new Set<number>();
  private readonly programs: Map<string, SpuProgram>;
  private readonly debugBuilds: boolean | undefined;

  /** @internal */
  constructor(options: CellOptions) {
    const { machine: choice = "cell", numa = "interleave" } = options;
    const base = typeof choice === "string" ? findMachine(choice) : withParameters(findMachine("cell"), { ...choice });
    const machine = configure(base, options);
    const { observers = [], maxCycles: cycleLimit = Number.POSITIVE_INFINITY } = options;
    const clock = new Clock(cycleLimit);
    this.machine = machine;
    this.clock = clock;
    this.programs = options.programs ?? new Map();
    this.debugBuilds = options.debugBuilds;
    this.memory = new MainMemory(machine.memoryBytes, observers);
    this.ppe = new Ppe(machine, clock, this.spes, observers);
    this.output = options.output ?? writeOutput;
    const exitsAtJumps = observers.some(({ jumped }) => jumped);
    const watched = watcherOf(observers) !== undefined;
    const translations = watched ? undefined : options.translations;
    const code =
      translations?.get(exitsAtJumps) ??
      new CodeCache(new Decoder(machine.doubleCompares), { ...options.translator, exitsAtJumps, watched });
    translations?.set(exitsAtJumps, code);
    const chip: ContextHost["chip"] = {
      machine,
      clock,
      observers,
      spes: this.spes,
      bus: new Bus(machine, new Placement(numa, base.chips, base.spes)),
      coherence: new Coherence(),
      space: new AddressSpace(this.memory),
      engine: options.engine ?? "translator",
      strictFp: options.strictFp ?? false,
      fastFp: options.fastFp ?? false,
      code,
      localStoresShared: false,
      registersShared: true,
      longestRunAhead: options.longestRunAhead ?? LONGEST_RUN_AHEAD,
      ppeQuietUntil: (spe) => this.ppe.quietUntil(spe),
      changed: () => this.ppe.notify(),
    };
    this.host = {
      chip,
      ppe: this.ppe,
      services: new Services(machine, this.output),
      load: (id, program) => this.load(id, program),
      release: (id) => void this.taken.delete(id),
    };
  }

  /** The simulated time, in cycles. */
  get cycles(): number {
    return this.clock.now;
  }

  /** How many more contexts the program can make. A library's idle workers give way, so their SPEs count as free. */
  get freeSpes(): number {
    return this.residents.reduce((free, { held }) => free + held, this.unusedSpes);
  }

  /** @internal How many SPEs no context holds. */
  get unusedSpes(): number {
    return this.machine.spes - this.taken.size;
  }

  /** Takes a free SPE (`spe_context_create`). */
  createContext(options: ContextOptions = {}): SpeContext {
    for (const resident of this.residents) if (this.unusedSpes === 0) resident.evict();
    if (this.unusedSpes === 0) {
      throw new InputError(
        `All ${this.machine.spes} SPEs are taken. Destroy a context first, or use a machine with more.`,
      );
    }
    let id = 0;
    while (this.taken.has(id)) id++;
    const context = new SpeContext(this.host, id, options);
    this.taken.add(id);
    return context;
  }

  /** Waits until one of `contexts` has a word in its outbound mailbox, and returns the first that does. */
  waitForMailbox(contexts: readonly SpeContext[]): SpeContext {
    const mailboxes = contexts.map(({ spe }) => spe.channels.outbound);
    const firstWithMail = (): number => {
      for (let i = 0; i < mailboxes.length; i++) if (mailboxes[i].count > 0) return i;
      return -1;
    };
    const ids = (): string => contexts.map(({ id }) => id).join(" or ");
    this.ppe.waitUntil(
      () => firstWithMail() >= 0,
      () => `a word in the outbound mailbox of SPE ${ids()}`,
      contexts.map(({ spe }) => spe),
    );
    return contexts[firstWithMail()];
  }

  /** @internal Tells observers that a library call or a task begins or ends. */
  mark(where: "ppe" | number, edge: "begin" | "end", name: string): void {
    for (const observer of this.host.chip.observers) observer.activity?.(where, edge, name);
  }

  report(): Report {
    const { machine, cycles, ppe } = this;
    const faults = ppe.fault ? [{ kind: ppe.fault.kind, message: ppe.fault.message }] : [];
    return {
      schema: 1,
      machine: { name: machine.name, clockHz: machine.clockHz, spes: machine.spes, peakGflops: peakGflops(machine) },
      cycles,
      seconds: cycles / machine.clockHz,
      calls: structuredClone(this.calls),
      ppe: { busyCycles: ppe.busyCycles, flops: ppe.flops },
      spes: this.spes.flatMap(reportSpe).filter(({ instructions }) => instructions > 0),
      findings: [...this.findings, ...faults],
      ...(this.host.chip.fastFp && { fastFp: true }),
    };
  }

  private load(id: number, source: SpuProgram | string | URL): Spe {
    const { chip } = this.host;
    const isPath = typeof source === "string" || source instanceof URL;
    // A PPE program may have compiled its kernel itself, not knowing of the debugger.
    const path = isPath ? source : this.debugBuilds ? sourcePathOf(source) : undefined;
    const program = path === undefined ? (source as SpuProgram) : this.programAt(path);
    this.spes[id] ??= new Spe(chip, id, program);
    chip.space.units[id] = this.spes[id];
    this.spes[id].load(program);
    return this.spes[id];
  }

  private programAt(path: string | URL): SpuProgram {
    const program = this.programs.get(String(path)) ?? loadProgram(path, { debug: this.debugBuilds });
    this.programs.set(String(path), program);
    return program;
  }
}

export function createCell(options: CellOptions = {}): Cell {
  return new Cell(options);
}
