// The code that follows an edge of the timing graph. Where it cannot, it branches to the label at depth 0.

import { type Code, flow, i32, i64, local, unlikely } from "../../wasm.ts";
import { EMPTY_CHANNELS, POLL_RESERVE } from "../state.ts";
import { EDGE } from "./layout.ts";
import { BUDGET_LEFT, type FunctionLocals, NODE, OUTCOME } from "./locals.ts";
import { loadControl } from "./registers.ts";

/** Follows the edge that lies `offset` bytes from the address in the local `base`, if the budget can pay for it. */
export function followEdge(locals: FunctionLocals, offset: number, base: number = NODE): Code {
  const [edge, budget, cycles] = [local.get(base), local.get(BUDGET_LEFT), locals.word("cycles")];
  return [
    flow.brIf(0, unlikely(i32.leS(budget, local.tee(cycles, i32.load(edge, offset + EDGE.cycles))))),
    local.set(BUDGET_LEFT, i32.sub(budget, local.get(cycles))),
    i64.store(edge, offset + EDGE.count, i64.add(i64.load(edge, offset + EDGE.count), i64.const(1))),
    local.set(NODE, i32.load(edge, offset + EDGE.next)),
  ];
}

/** Comes before the edge at `offset`, whose block ends with a count of a channel. It passes only if that count is 0. */
export function requireEmpty(channel: number, offset: number): Code {
  const left = i32.sub(local.get(BUDGET_LEFT), i32.load(local.get(NODE), offset + EDGE.cycles));
  return [
    flow.brIf(0, i32.eqz(i32.and(loadControl(EMPTY_CHANNELS), i32.const(1 << channel)))),
    flow.brIf(0, i32.leS(left, loadControl(POLL_RESERVE))),
  ];
}

/** Follows the edge with the present outcome, in the list that starts `offset` bytes into the node. */
export function followListedEdge(locals: FunctionLocals, offset: number): Code {
  const edge = locals.word("edge");
  const search = flow.loop(
    flow.brIf(1, i32.eq(i32.load(local.get(edge), EDGE.outcome), local.get(OUTCOME))),
    flow.brIf(0, local.tee(edge, i32.load(local.get(edge), EDGE.link))),
    flow.br(2),
  );
  return [
    local.set(edge, i32.add(local.get(NODE), i32.const(offset))),
    flow.block(search),
    followEdge(locals, 0, edge),
  ];
}
