// Finds out whether this host's WebAssembly has multiply-adds that round once.

import { enableRelaxedSimd } from "../../host.ts";
import { f32x4, f64x2, i32, instantiate, singleFunctionModule, v128 } from "../../wasm.ts";

let probed: boolean | undefined;

function probe(): boolean {
  enableRelaxedSimd();
  const zero = i32.const(0);
  const product = f64x2.relaxedMadd(v128.load(zero, 0), v128.load(zero, 16), v128.load(zero, 32));
  const negated = f32x4.relaxedNmadd(v128.load(zero, 48), v128.load(zero, 64), v128.load(zero, 80));
  const bytes = singleFunctionModule([], [v128.store(zero, 0, product), v128.store(zero, 48, negated), zero]);
  if (!WebAssembly.validate(bytes)) return false;
  const memory = new WebAssembly.Memory({ initial: 1 });
  const values = new Float64Array(memory.buffer);
  const singles = new Float32Array(memory.buffer, 48);
  const [small, step] = [2 ** -30, 2 ** -15];
  values.set([1 + small, 0, 1 - small, 0, -1, 0]);
  singles.set([1 + step, 0, 0, 0, 1 - step, 0, 0, 0, 1]);
  instantiate(new WebAssembly.Module(bytes), memory, () => {})(0);
  return values[0] === -small * small && singles[0] === step * step;
}

export function hostHasFusedMultiplyAdd(): boolean {
  probed ??= probe();
  return probed;
}
