// Running ahead must not show: every run equals the same run with its SPUs in lock step.

import { describe, expect, test } from "vitest";
import { atomic, dma, rig, spin, waitTags, write } from "../../support/channels.ts";
import { seeded } from "../../support/random.ts";
import { ENGINES } from "../../support/spu.ts";

/** Counts in register 10 and at 0x2000, until the word at 0x1000 is not 0. */
const COUNT_UNTIL_FLAG = "2: ai $10,$10,1; stqa $10,0x2000; lqa $11,0x1000; brz $11,2b\n";
const poll = (channel) => `2: ai $10,$10,1; rchcnt $11,$${channel}; brz $11,2b\n`;
const MAIL = "wrch $SPU_WrOutMbox,$10\n";
const SET_WORD = "il $9,1; stqa $9,0x3000\n";
const ON_INTERRUPT =
  "br 3f; .align 4\n3: ila $9,4f; lqa $8,5f; stqa $8,0; sync; bie $9; .align 4\n5: stop 0x2000; .align 4\n4:";

/** Each has the SPUs' programs for a delay, and the PPE's, which returns what it saw. */
const SCENES = {
  "an SPU watches its own get arrive": [
    (delay) => [
      `${dma("put", 0x8000, 16384, 16 * delay, { tag: 1 })}${dma("get", 0x1000, 0, 4096)}${COUNT_UNTIL_FLAG}`,
    ],
    ({ start }) => start(),
  ],
  "SPUs watch the last of several transfers arrive": [
    (delay) =>
      [1, 2, 3].map((spe) => {
        const random = seeded(4 * delay + spe);
        const size = () => 16 * random.pick([random.int(1, 1024), 128 * random.int(1, 8)]);
        const other = () => dma(random.pick(["get", "put"]), 0x8000, 0x10000 + 16 * random.int(0, 9), size());
        const others = () => Array.from({ length: random.int(0, 3) }, other).join("\n");
        return `${others()}\n${dma("get", 0x1000, 0, Math.min(size(), 4096))}\n${others()}\n${COUNT_UNTIL_FLAG}`;
      }),
    ({ start }) => start(),
  ],
  "an SPU watches a list that stalls": [
    (delay) => [
      `br 3f; .align 4; list: .long 0x80000800,0x10000,${16 * delay},0x10000
      3: ila $9,list; wrch $MFC_EAL,$9; ${write(16, 0x1000)}${write(19, 16)}${write(21, 0x44)}${COUNT_UNTIL_FLAG}`,
    ],
    ({ start }) => start(),
  ],
  "the PPE reads and writes a local store after a mailbox of another SPE": [
    (delay) => [COUNT_UNTIL_FLAG, spin(delay) + MAIL],
    ({ start, contexts }) => {
      start();
      contexts[1].readMailbox();
      const seen = contexts[0].localStore.get("u32", 0x2000);
      contexts[0].localStore.set("u32", 0x1000, 1);
      return seen;
    },
  ],
  "the PPE sends a proxy get after the first of two mailboxes": [
    (delay) => [COUNT_UNTIL_FLAG + MAIL, spin(delay) + MAIL],
    ({ start, cell, contexts, buffer }) => {
      start();
      cell.waitForMailbox(contexts);
      contexts[0].dmaGet(0x1000, buffer, 16);
    },
  ],
  "the PPE destroys one SPE when another ends": [
    (delay) => [spin(delay), COUNT_UNTIL_FLAG],
    ({ start, contexts }) => {
      start();
      contexts[0].wait();
      contexts.pop().destroy();
    },
  ],
  "an SPE learns another's address from that one's register 6": [
    (delay) => [
      `rotqbyi $7,$6,4; wrch $SPU_WrOutMbox,$6; wrch $SPU_WrOutMbox,$7\n${COUNT_UNTIL_FLAG}`,
      `rdch $20,$SPU_RdInMbox; rdch $21,$SPU_RdInMbox; rotqmbyi $21,$21,-4; or $20,$20,$21
      ${SET_WORD}${spin(delay)}${dma("put", 0x3000, 0x1000, 16, { base: 20 })}${waitTags()}`,
    ],
    ({ start, contexts }) => {
      start();
      for (let i = 0; i < 2; i++) contexts[1].writeMailbox(contexts[0].readMailbox());
    },
  ],
  "SPUs poll for the PPE's mail, for room for their own, and for their transfers": [
    (delay) =>
      [0, 1].map(
        (spe) => `${spin(1 + spe * delay)}${dma("get", 0x8000, 0, 16 * delay)}${write(22, 1)}${write(23, 2)}
          ${poll("MFC_RdTagStat")}${MAIL}${poll("SPU_WrOutMbox")}${MAIL}${poll("SPU_RdInMbox")}`,
      ),
    ({ start, cell, contexts }) => {
      start();
      return contexts.map((context) => {
        const words = [context.readMailbox(), context.readMailbox()];
        cell.ppe.compute(words[0]);
        context.writeMailbox(1);
        return words;
      });
    },
  ],
  "an SPU polls for another's signal": [
    (delay) => [poll("SPU_RdSigNotify1"), `${spin(100 + delay)}${dma("sndsig", 0x300c, 0, 4)}${waitTags()}`],
    ({ start, contexts }) => start([0], [contexts[0].signalAddress(1)]),
  ],
  "a lost reservation interrupts a loop": [
    (delay) => [
      `${atomic("getllar", 0x4000, 0)}${write(1, 0x400)}${ON_INTERRUPT}${COUNT_UNTIL_FLAG}`,
      `${spin(100 + delay)}${atomic("putlluc", 0x4000, 0)}`,
    ],
    ({ start }) => start(),
  ],
  "SPEs that run the same code compete for memory": [
    (delay) =>
      new Array(4).fill(`${spin(delay)}${dma("get", 0x8000, 0, 4096)}${dma("get", 0x1000, 0, 16)}${COUNT_UNTIL_FLAG}`),
    ({ start }) => start(),
  ],
};

function play([sources, ppe], delay, options, shares = false) {
  const scene = rig(sources(delay), options);
  scene.buffer.set("u32", 0, 1);
  if (shares) expect(scene.context.localStoreAddress).toBeGreaterThan(0);
  const seen = ppe(scene);
  scene.finish();
  return { seen, counts: scene.cell.spes.map(({ state }) => state.preferred(10)), report: scene.cell.report() };
}

test.each(Object.entries(SCENES))("%s", (_, scene) => {
  const random = seeded(1);
  for (let i = 0; i < 4; i++) {
    const delay = random.int(1, 1000);
    const lockStep = play(scene, delay, { ...ENGINES.interpreter, longestRunAhead: 1 });
    expect(Math.max(...lockStep.counts)).toBeGreaterThan(5);
    expect(play(scene, delay, ENGINES.translator)).toEqual(lockStep);
    expect(play(scene, delay, ENGINES.interpreter, true)).toEqual(lockStep);
  }
});

test.each(["cell", "qs22"])("no transfer completes before the time that its queue has promised, on %s", (machine) => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seeded(seed);
    const command = () => {
      const [name, size] = [random.pick(["get", "put", "getf"]), 16 * random.int(1, 1024)];
      return dma(name, 0x8000, 0x4000 * random.int(0, 30), size, { tag: random.int(0, 2) }) + spin(random.int(1, 300));
    };
    const sources = Array.from({ length: random.int(1, 3) }, () => Array.from({ length: 12 }, command).join("\n"));
    const promised = [0, 0, 0];
    let completed = 0;
    const observer = {
      dmaIssued: ({ id }) => promised.splice(id, 1, 0),
      dmaCompleted({ id }) {
        expect(promised.splice(id, 1, 0)[0], `seed ${seed}`).toBeLessThanOrEqual(cell.cycles);
        completed++;
      },
    };
    const { cell, start } = rig(sources, { machine, observers: [observer] });
    start();
    while (completed < 12 * sources.length) {
      for (const { id, dma } of cell.spes) promised[id] = Math.max(promised[id], dma.quietUntil);
      cell.ppe.compute(50);
    }
  }
});

test("a sealed context takes the same cycles, and keeps the PPE out only while it runs", () => {
  const [sources] = SCENES["SPEs that run the same code compete for memory"];
  const [open, sealed] = [false, true].map((sealed) => {
    const scene = rig(sources(300), sealed ? {} : { longestRunAhead: 1 }, { sealed });
    scene.buffer.set("u32", 0, 1);
    scene.start();
    const look = () => scene.context.localStore.get("u32", 0x2000);
    if (sealed)
      for (const act of [look, () => scene.context.dmaGet(0, scene.buffer, 16)]) expect(act).toThrow("sealed");
    scene.finish();
    return [look(), scene.cell.report()];
  });
  expect(sealed).toEqual(open);
});

describe("an SPE's cycles end with the clock's", () => {
  test("when it is destroyed, at its next taken branch", () => {
    const { cell, context, start } = rig(["1: br 1b"]);
    start();
    cell.ppe.compute(100);
    context.destroy();
    expect([cell.report().spes[0].cycles, cell.cycles]).toEqual([108, 108]);
  });

  test("while it runs", () => {
    const { cell, start } = rig(["1: br 1b"]);
    start();
    cell.ppe.compute(100);
    const [{ cycles, breakdown }] = cell.report().spes;
    expect([cycles, Object.values(breakdown).reduce((sum, part) => sum + part)]).toEqual([100, 100]);
  });

  test("when its thread ends while it is far ahead", () => {
    const { cell, context, start } = rig(["1: br 1b"], {}, { sealed: true });
    start();
    cell.ppe.compute(100);
    context.spe.finish();
    cell.ppe.compute(100);
    expect(cell.report().spes[0].cycles).toBe(100);
  });

  test("when another SPE faults", () => {
    const { cell, run } = rig(["1: br 1b", `${spin(10)} stop 0`]);
    expect(run).toThrow("stop code");
    expect(cell.report().spes.map(({ cycles }) => cycles)).toEqual([cell.cycles, cell.cycles]);
  });
});
