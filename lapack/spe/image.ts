// Loads the worker's program. The build has compiled it, so that a call of the library need not load the compiler.

import { fromBase64, packagePath, readText } from "../../sim/host.ts";
import { once } from "../../sim/once.ts";
import type { SpuProgram } from "../../sim/toolchain/program.ts";

/** The program as JSON, with the bytes of each segment in base 64. */
export const IMAGE_PATH: string = packagePath("dist", "lapack", "worker.json");
const MAX_IMAGE_BYTES = 2 ** 26;

export const workerImage: () => SpuProgram = once(() => {
  const stored = JSON.parse(readText(IMAGE_PATH, MAX_IMAGE_BYTES));
  for (const segment of stored.segments) segment.bytes = fromBase64(segment.bytes);
  return stored;
});
