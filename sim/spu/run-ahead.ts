// How far an SPU may run ahead of the clock.
//
// An engine stops only after a taken branch, or at an instruction that needs the rest of the machine. So the
// instructions between two such points, a stretch, take effect together, in the cycle in which the stretch begins.
// The invariant: no stretch begins at or after the first cycle in which something else could read or change the SPE.
// Then a run gives the same results and cycles as if all SPUs ran in lock step, and only the host's speed differs.
//
// A channel access waits for the clock. But an SPU that polls may go on finding a count of 0 until that could change.

import type { Clock } from "../clock.ts";
import type { Machine } from "../machine.ts";
import type { DmaQueue } from "../mfc/dma-queue.ts";
import type { Channels } from "./channels.ts";

/** Long enough to make the cost of stopping vanish, and short enough to keep a progress line moving. */
export const LONGEST_RUN_AHEAD: number = 1 << 20;

interface Runner {
  readonly sealed: boolean;
  readonly quietUntil: number;
  readonly dma: DmaQueue;
  readonly channels: Channels;
}

/** What can reach an SPE. */
export interface Neighbourhood<Spe> {
  readonly machine: Machine;
  readonly clock: Clock;
  /** Each SPE that has held a program, at the index of its number. */
  readonly spes: readonly Spe[];
  /** Whether a program can know the effective address of a local store, so that one SPE's DMA may reach another. */
  localStoresShared: boolean;
  /** The same for mailboxes and signal registers. */
  registersShared: boolean;
  /** In cycles. 1 runs the SPUs in lock step. */
  readonly longestRunAhead: number;
  /** A time before which the PPE does not look at `spe`. */
  ppeQuietUntil(spe: Spe): number;
}

/** The first cycle in which a stretch of `spe` may no longer begin. */
export function runLimit<Spe extends Runner>(spe: Spe, chip: Neighbourhood<Spe>): number {
  const { clock, machine, spes } = chip;
  let limit = Math.min(clock.now + chip.longestRunAhead, clock.limit, spe.dma.quietUntil);
  if (!spe.sealed || chip.localStoresShared) limit = Math.min(limit, chip.ppeQuietUntil(spe));
  for (let i = 0; chip.localStoresShared && i < spes.length; i++) {
    const other = spes[i];
    if (!other || other === spe) continue;
    limit = Math.min(limit, other.quietUntil + machine.localStoreLatency);
    if (other.dma.reachesSpes) limit = Math.min(limit, other.dma.quietUntil);
  }
  if (spe.channels.events.mask !== 0) limit = Math.min(limit, nextOutsideEvent(chip));
  return Math.max(Math.ceil(limit), clock.now + 1);
}

/** Any timer can raise an event or fill a channel, but another SPU can do so only through a command of its MFC. */
function nextOutsideEvent({ clock, machine }: Neighbourhood<unknown>): number {
  const quickestCommand = Math.min(machine.localStoreLatency, machine.atomicStoreCycles, machine.atomicCycles);
  return Math.min(clock.nextUnranked, clock.next + quickestCommand);
}

/** The first cycle in which something else could change the count of one of the channels of `spe`. */
export function pollLimit<Spe extends Runner>(spe: Spe, chip: Neighbourhood<Spe>): number {
  const { clock } = chip;
  const hasNeighbours = chip.registersShared || chip.localStoresShared || spe.channels.events.mask !== 0;
  const others = hasNeighbours ? nextOutsideEvent(chip) : clock.nextUnranked;
  return Math.floor(Math.min(clock.now + chip.longestRunAhead, clock.limit, chip.ppeQuietUntil(spe), others));
}
