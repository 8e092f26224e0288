// Runs a PPE program in C: puts the process together with Linux, the C library and libspe2, and calls its `main`.

import type { Cell } from "../../cell.ts";
import { InputError } from "../../errors.ts";
import type { FileSystem } from "../../file-system.ts";
import { environmentVariables, HOST_FILES, readInput } from "../../host.ts";
import type { PpeCompileOptions, PpeProgram } from "../../toolchain/ppe/program.ts";
import type { Input } from "../libc/devices.ts";
import { Libc } from "../libc/libc.ts";
import { confine } from "../libc/sandbox.ts";
import { abandonedRuns } from "../libspe/abandoned.ts";
import { CONTEXTS } from "../libspe/contexts.ts";
import { Libspe } from "../libspe/libspe.ts";
import { MESSAGES } from "../libspe/messages.ts";
import { createProcess } from "../process/process.ts";
import type { HostFunction } from "../process/types.ts";
import { FILES } from "./files.ts";
import { LIFETIME, runMain } from "./lifetime.ts";
import { Linux, type SystemFunctions, serve } from "./linux.ts";
import { MEMORY } from "./memory.ts";
import type { ProgramObserver, ProgramWatcher } from "./observer.ts";
import { PTHREADS } from "./pthreads.ts";
import { SIGNALS } from "./signals.ts";
import { TIME } from "./time.ts";

export interface PpeRunOptions {
  /** The defaults are the host's files, standard input and environment. */
  readonly files?: FileSystem;
  readonly input?: Input;
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** The program starts in this folder and reaches no file outside it. Its input and environment are empty by default. */
  readonly sandbox?: string;
  /** More functions for the host to serve. */
  readonly functions?: SystemFunctions;
}

const SYSTEM: SystemFunctions = { ...FILES, ...LIFETIME, ...MEMORY, ...PTHREADS, ...SIGNALS, ...TIME };
const LIBSPE: SystemFunctions<Libspe> = { ...CONTEXTS, ...MESSAGES };

/** The functions that a program may call without defining them. */
export const HOST_FUNCTION_NAMES: ReadonlySet<string> = new Set(Object.keys({ ...SYSTEM, ...LIBSPE }));

function libcFor(cell: Cell, { files = HOST_FILES, input, sandbox }: PpeRunOptions): Libc {
  return new Libc(cell.machine, cell.output, {
    files: sandbox === undefined ? files : confine(files, sandbox),
    input: input ?? (sandbox === undefined ? readInput : undefined),
    freeBytes: () => cell.memory.available,
  });
}

function observersOf({ host }: Cell): ProgramObserver[] {
  return host.chip.observers.flatMap((observer: ProgramWatcher) => observer.ppeProgram ?? []);
}

/** How a program must be compiled for the tools that watch this machine. */
export function buildOptionsFor(cell: Cell): PpeCompileOptions {
  return Object.assign({}, ...observersOf(cell).map(({ build }) => build));
}

/** Returns the exit status. `args` start with the program's name. */
export function runPpeProgram(
  cell: Cell,
  program: PpeProgram,
  args: readonly string[],
  options: PpeRunOptions = {},
): number {
  const { machine, host } = cell;
  const observers = observersOf(cell);
  const functions: Record<string, HostFunction> = {};
  for (const [name, served] of Object.entries({ ...SYSTEM, ...options.functions }))
    functions[name] = serve(
      name,
      served,
      machine,
      () => linux,
      () => linux,
    );
  for (const [name, served] of Object.entries(LIBSPE))
    functions[name] = serve(
      name,
      served,
      machine,
      () => linux,
      () => libspe,
    );
  const process = createProcess(program, host, functions, observers);
  const linux: Linux = new Linux(cell, process, libcFor(cell, options), observers);
  const names = program.functions.map(({ name }) => name);
  const libspe: Libspe = new Libspe(linux, names);
  linux.onExit = () => cell.abandoned.push(...abandonedRuns(libspe, names.includes("spe_context_run")));
  const main = process.symbol("main");
  if (main === undefined) throw new InputError(`${args[0]} has no function "main".`);
  const variables = options.environment ?? (options.sandbox === undefined ? environmentVariables() : {});
  const environment = Object.entries(variables).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${value}`,
  );
  for (const observer of observers) observer.processStarted?.(process, linux.heap);
  try {
    linux.tasks.start(() => runMain(linux, main, args, environment), { name: "main" });
    return process.run();
  } finally {
    linux.mappings.close();
    linux.libc.close();
  }
}
