// The C headers that are generated from tables, and so are not kept as files.

import { definitionsOf, guarded } from "./headers/functions.ts";
import { libraryHeaders } from "./headers/libraries.ts";
import { genericLines, instructionLines, mfcLines } from "./headers/spu.ts";
import { vmxIntrinsics } from "./table/vmx.ts";

/** The text of each, by its path under sim/sdk/include. */
export function generatedHeaders(): Map<string, string> {
  const headers: [string, readonly string[]][] = [
    ["spu/bits/spu_instructions.h", instructionLines()],
    ["spu/bits/spu_generic.h", genericLines()],
    ["spu/bits/vmx_generic.h", vmxIntrinsics().flatMap((overload) => definitionsOf(overload, true))],
    ["spu/bits/spu_mfc_calls.h", mfcLines()],
  ];
  return new Map([
    ...headers.map(([path, lines]): [string, string] => [path, guarded(path, lines)]),
    ...libraryHeaders(),
  ]);
}
