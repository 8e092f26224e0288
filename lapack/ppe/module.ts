// The metered module and its memory: loading it, and handing out the arena.

import { InputError, OutOfMemoryError } from "../../sim/errors.ts";
import { alignUp } from "../../sim/format.ts";
import { readBytes } from "../../sim/host.ts";
import { once } from "../../sim/once.ts";
import { COST } from "./costs.ts";
import { ARENA, MAX_BYTES, METER, MODULE_PATH, PAGE, STACK } from "./layout.ts";

export type ModuleFunction = (...pointers: number[]) => number;

export interface Host {
  /** Returns whether the host has done the work of the function at `index`. */
  hook(index: number): boolean;
  tick(): void;
  select(pointers: readonly number[]): boolean;
}

const TABLE_SIZE = 19;

const compiled = once(() => new WebAssembly.Module(readBytes(MODULE_PATH, MAX_BYTES) as Uint8Array<ArrayBuffer>));

export class MeteredModule {
  /** Views of the whole memory. They stay valid while a routine runs: it grows only between calls. */
  u8!: Uint8Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;
  /** The first free byte of the arena. */
  top: number = ARENA;
  readonly functions: Readonly<Record<string, ModuleFunction | undefined>>;
  private readonly memory = new WebAssembly.Memory({ initial: ARENA / PAGE + 1, maximum: MAX_BYTES / PAGE });

  constructor(host: Host) {
    this.refresh();
    const module = compiled();
    const env: WebAssembly.ModuleImports = {};
    for (const { name, kind } of WebAssembly.Module.imports(module)) {
      if (kind === "global") env[name] = 0;
      else
        env[name] = (): never => {
          throw new WebAssembly.RuntimeError(`the module called ${name}`);
        };
    }
    // The last operand is the function's place in the table, which no longer matters.
    const select = (...operands: number[]): boolean => host.select(operands.slice(0, -1));
    const imports = {
      host: { hook: host.hook, tick: host.tick, select1: select, select2: select, select3: select },
      env: {
        ...env,
        memory: this.memory,
        table: new WebAssembly.Table({ initial: TABLE_SIZE, maximum: TABLE_SIZE, element: "anyfunc" }),
        STACKTOP: STACK,
        STACK_MAX: ARENA,
        _emscripten_memcpy_big: (target: number, source: number, size: number): number => {
          this.u8.copyWithin(target, source, source + size);
          this.i32[METER / 4] += (COST.move * size) / 4;
          return target;
        },
      },
      "global.Math": {
        pow: (base: number, exponent: number): number => {
          this.i32[METER / 4] += COST.power;
          return base ** exponent;
        },
      },
      asm2wasm: { "f64-to-int": (value: number): number => value | 0 },
    };
    this.functions = new WebAssembly.Instance(module, imports).exports as Record<string, ModuleFunction>;
  }

  /** An exported function's own name is its index. */
  nameOf(index: number): string {
    return Object.keys(this.functions).find((name) => this.functions[name]?.name === String(index)) as string;
  }

  get stackPointer(): number {
    return (this.functions.stackSave as ModuleFunction)();
  }

  set stackPointer(address: number) {
    this.functions.stackRestore?.(address);
  }

  /** Takes `size` bytes of the arena, with whatever they hold. */
  allocate(size: number, alignment = 16): number {
    const address = alignUp(this.top, alignment);
    if (address + size > this.u8.length) throw new OutOfMemoryError("The PPE has no room for its scratch.");
    this.top = address + size;
    return address;
  }

  /** Makes room for `size` more bytes, as far as the limit allows. That detaches every view. */
  grow(size: number): void {
    const missing = Math.min(this.top + size, MAX_BYTES) - this.u8.length;
    if (missing <= 0) return;
    try {
      this.memory.grow(Math.ceil(missing / PAGE));
    } catch {
      throw new InputError("This computer has too little memory for the call. Choose a smaller problem.");
    }
    this.refresh();
  }

  private refresh(): void {
    const { buffer } = this.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}
