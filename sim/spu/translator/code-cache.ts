// The blocks and translations that the SPEs of one machine share, and the choice of what to translate.
//
// A block gains heat each time that it is interpreted. Once it is hot, it and the blocks that have been seen to follow it
// become one region. SPEs may hold different code at one address, so a block is found by its address and its words.

import { enableBranchHints } from "../../host.ts";
import type { SpuProgram, StoredRegion } from "../../toolchain/program.ts";
import type { Decoder } from "../semantics/index.ts";
import type { FloatMode, SpuState } from "../state.ts";
import { Block } from "./block.ts";
import { hostHasFusedMultiplyAdd } from "./fused.ts";
import { dropChanged, findPatterns } from "./patterns.ts";
import { isTranslatable, type Member, translateRegion } from "./region.ts";
import type { Target } from "./registers.ts";
import { codeOf, isOriginal, type Translation } from "./stored.ts";
import { TimingStates } from "./timing-states.ts";

export interface TranslatorOptions {
  /** A block is translated once this many of its instructions have run. */
  readonly threshold?: number;
  /** Whether to use the host's fused multiply-add. By default it is used if it is there. */
  readonly fusedMultiplyAdd?: boolean;
  /** Translated code returns at each call and indirect branch, so that a debugger can follow them. */
  readonly exitsAtJumps?: boolean;
  /** Translated code keeps to the checker's guards, and records its loads and stores. */
  readonly watched?: boolean;
}

export interface Region extends Translation {
  readonly members: readonly SharedBlock[];
  readonly module: WebAssembly.Module;
  /** It counts on a pattern that has changed. */
  stale: boolean;
}

export interface SharedBlock extends Member {
  readonly targets: Set<number>;
  readonly floatMode: FloatMode;
  heat: number;
  region: Region | undefined;
}

const DEFAULT_THRESHOLD = 12000;
/** What a run of a block costs the translator beside its instructions, in instructions. */
const BLOCK_OVERHEAD = 4;
const MAX_REGION_BLOCKS = 64;
const MAX_REGION_INSTRUCTIONS = 1500;
/** How much that already has a translation is translated again, so that a loop around it need not leave its region. */
const MAX_COPIED_INSTRUCTIONS = 320;
const MAX_TARGETS = 64;
/** A region takes in no more of a function's callers than this. */
const MAX_CALLERS = 8;
/** Versions kept of the code at one address. */
const MAX_VERSIONS = 8;

function newRegion(translation: Translation & Pick<Region, "members">): Region {
  return { ...translation, module: new WebAssembly.Module(translation.bytes), stale: false };
}

export class CodeCache {
  readonly decoder: Decoder;
  readonly timingStates = new TimingStates();
  private readonly options: TranslatorOptions;
  private readonly versions = new Map<number, SharedBlock[]>();
  private readonly offered = new WeakSet<SpuProgram>();
  /** By the address of each block that enters one. Each is tried once. */
  private readonly stored = new Map<number, { readonly region: StoredRegion; readonly program: SpuProgram }>();

  constructor(decoder: Decoder, options: TranslatorOptions = {}) {
    this.decoder = decoder;
    this.options = options;
    enableBranchHints();
  }

  /** The block that `state` holds at `pc`. */
  blockAt(state: SpuState, pc: number): SharedBlock {
    const known = this.find(state, pc);
    if (known) return known;
    const block = new Block(state, this.decoder, pc);
    const shared: SharedBlock = {
      block,
      targets: new Set(),
      patterns: findPatterns(block, state),
      floatMode: state.floatMode,
      heat: 0,
      region: undefined,
    };
    this.versions.set(pc, [shared, ...(this.versions.get(pc) ?? [])].slice(0, MAX_VERSIONS));
    return shared;
  }

  /** Takes in the translations that a program has brought, unless the options say when to translate. */
  offer(program: SpuProgram): void {
    if (this.offered.has(program) || this.options.threshold !== undefined) return;
    this.offered.add(program);
    for (const region of program.translations ?? [])
      for (const pc of region.entries) this.stored.set(pc, { region, program });
  }

  /** Each region that is in use, with the blocks that enter it. */
  translations(): Map<Translation, Block[]> {
    const entries = new Map<Translation, Block[]>();
    for (const { block, region } of [...this.versions.values()].flat())
      if (region && !region.stale) entries.set(region, [...(entries.get(region) ?? []), block]);
    return entries;
  }

  noteTarget(shared: SharedBlock, target: number): void {
    if (shared.targets.size < MAX_TARGETS) shared.targets.add(target);
  }

  /** Counts a run of a block. Returns a region that holds it and fits `state`, once it is hot. */
  warm(state: SpuState, shared: SharedBlock): Region | undefined {
    if (shared.region && !shared.region.stale && shared.region.members.every(({ block }) => block.matches(state)))
      return shared.region;
    const restored = this.restore(state, shared);
    if (restored) return restored;
    dropChanged(shared.patterns, state);
    if (shared.region) shared.heat = 0;
    shared.region = undefined;
    shared.heat += shared.block.code.length + BLOCK_OVERHEAD;
    if (shared.heat < (this.options.threshold ?? DEFAULT_THRESHOLD) || !isTranslatable(shared.block)) return undefined;

    const members = this.grow(state, shared).sort((x, y) => x.block.start - y.block.start);
    const bytes = translateRegion(members, this.targetOf(state), this.options.exitsAtJumps);
    const region = newRegion({ variant: this.variantOf(state), members, bytes });
    for (const member of members) member.region ??= region;
    return region;
  }

  private targetOf({ floatMode, hostSingles }: SpuState): Target {
    const fusedMultiplyAdd = this.options.fusedMultiplyAdd !== false && hostHasFusedMultiplyAdd();
    return { floatMode, fusedMultiplyAdd, hostSingles, watched: this.options.watched ?? false };
  }

  private variantOf(state: SpuState): string {
    return JSON.stringify([this.targetOf(state), this.options.exitsAtJumps ?? false]);
  }

  /** The stored region that a block enters, if there is one and it fits. */
  private restore(state: SpuState, seed: SharedBlock): Region | undefined {
    const found = this.stored.get(seed.block.start);
    if (!found || !isOriginal(seed.block, found.program)) return undefined;
    const { variant, entries, members: stored } = found.region;
    for (const pc of entries) this.stored.delete(pc);
    if (variant !== this.variantOf(state)) return undefined;
    const members = stored.map(({ start }) => this.blockAt(state, start));
    if (!members.every(({ block }, i) => block.code.length === stored[i].length && isOriginal(block, found.program)))
      return undefined;
    const region = newRegion({ variant, members, bytes: codeOf(found.region) });
    for (const [i, member] of members.entries()) {
      member.patterns.clear();
      for (const [register, pattern] of stored[i].patterns) member.patterns.set(register, Uint8Array.from(pattern));
      for (const target of stored[i].targets) this.noteTarget(member, target);
      if (entries.includes(member.block.start)) member.region = region;
    }
    return region;
  }

  private find(state: SpuState, pc: number): SharedBlock | undefined {
    return this.versions.get(pc)?.find(({ block, floatMode }) => floatMode === state.floatMode && block.matches(state));
  }

  /** The blocks that have run and can follow `seed`, nearest first. */
  private grow(state: SpuState, seed: SharedBlock): SharedBlock[] {
    const members = new Set([seed]);
    let size = seed.block.code.length;
    let copied = 0;
    for (const { block, targets } of members) {
      const followed = [...targets].slice(0, block.returns ? MAX_CALLERS : MAX_TARGETS);
      for (const pc of [block.target, block.next, ...followed, ...block.sideExits.map(({ target }) => target)]) {
        const next = this.find(state, pc);
        if (!next || members.has(next) || !isTranslatable(next.block)) continue;
        const { length } = next.block.code;
        // A trap leaves the region anyway, so nothing is gained by a copy of what follows it.
        if (next.region && ((block.last.traps && !block.polls) || copied + length > MAX_COPIED_INSTRUCTIONS)) continue;
        if (size + length > MAX_REGION_INSTRUCTIONS || members.size === MAX_REGION_BLOCKS) continue;
        members.add(next);
        size += length;
        if (next.region) copied += length;
      }
    }
    return [...members];
  }
}
