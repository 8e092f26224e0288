// The code that goes with each load and store under the checker. See ../watch.ts.

import { QUAD_MASK } from "../../isa/encoding.ts";
import { type Code, f64, f64x2, flow, i32, i32x4, local, unlikely, v128 } from "../../wasm.ts";
import { CONFINED, CONTROL_AT, RUN_END, WATCH_EPOCH } from "../state.ts";
import { BOUNDS_AT, GUARDS_AT, LOADS_AT, NODE_SHIFT, SAFE_LOADS_AT, STOPS_LOADS, STORES_AT } from "../watch.ts";
import { BUDGET_LEFT, type FunctionLocals, NODE } from "./locals.ts";
import { loadControl, ORIGIN } from "./registers.ts";

/** Makes what the records of one run of a block have in common. */
export function startRecords(locals: FunctionLocals): Code {
  const cycle = f64.sub(f64.load(ORIGIN, CONTROL_AT + 4 * RUN_END), f64.fromI32S(local.get(BUDGET_LEFT)));
  const place = i32.shl(local.get(NODE), i32.const(NODE_SHIFT));
  const record = i32x4.replace(i32x4.replace(f64x2.splat(cycle), 2, loadControl(WATCH_EPOCH)), 3, place);
  return local.set(locals.vector("record"), record);
}

interface WatchedAccess {
  /** With the bits that the hardware drops. It is cheap to use twice. */
  readonly raw: Code;
  readonly isStore: boolean;
  readonly pc: number;
  /** The instruction's index in its block. */
  readonly index: number;
}

/** Not zero if a confined access is out of its bounds. */
function strays({ raw, index }: WatchedAccess, address: Code): Code {
  const [start, size, oddBits] = [0, 4, 8].map((offset) => i32.load(ORIGIN, BOUNDS_AT + 16 * index + offset));
  return i32.or(i32.geU(i32.sub(address, start), size), i32.and(raw, oddBits));
}

/** Runs `exit`, from inside one `if`, or records the access. */
export function watchAccess(locals: FunctionLocals, access: WatchedAccess, exit: Code): Code {
  const { raw, isStore, pc, index } = access;
  const address = i32.and(raw, i32.const(QUAD_MASK));
  const guard = i32.load8(i32.shrU(address, i32.const(4)), GUARDS_AT);
  const isGuarded = isStore ? guard : i32.and(guard, i32.const(STOPS_LOADS));
  const isStray = flow.choose("i32", loadControl(CONFINED), strays(access, address), i32.const(0));
  const record = local.get(locals.vector("record"));
  const placed = i32x4.replace(record, 3, i32.add(i32x4.extract(record, 3), i32.const(index)));
  return [
    flow.if(unlikely(i32.or(isGuarded, isStray)), exit),
    v128.store(address, isStore ? STORES_AT : LOADS_AT, placed),
    isStore ? [] : i32.store(ORIGIN, SAFE_LOADS_AT + pc, address),
  ];
}
