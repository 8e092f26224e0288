// The checker finds the same with translated code as with the interpreter, and after it has forgotten or packed its log.

import { expect, test } from "vitest";
import { assemble } from "../../../../sim/toolchain/assembler/assembler.ts";
import { findingsOf } from "../../../support/check.ts";
import { compileKernel } from "../../../support/kernel.ts";
import { type Random, seeded } from "../../../support/random.ts";
import { ENGINES } from "../../../support/spu.ts";

const [GET, PUT] = [0x40, 0x20];
const WAIT = "il $9,-1; wrch $ch22,$9; il $9,2; wrch $ch23,$9; rdch $9,$ch24";
/** Register 2 holds the effective address. */
const transfer = (command: number, lsa: number, size: number) =>
  `ila $9,${lsa}; wrch $ch16,$9; wrch $ch18,$2; il $9,${size}; wrch $ch19,$9; il $9,0; wrch $ch20,$9
  il $9,${command}; wrch $ch21,$9`;

/** Loops and calls that load and store near transfers, some of which are not waited for. */
function randomProgram(random: Random) {
  const register = () => `$${random.int(10, 15)}`;
  const work = () =>
    Array.from({ length: random.int(1, 12) }, () =>
      random.pick([
        `${random.pick(["lqd", "stqd"])} ${register()},${16 * random.int(0, 20)}($8)`,
        `${random.pick(["a", "fm", "dfnms"])} ${register()},${register()},${register()}`,
        `rotqbyi ${register()},${register()},4`,
      ]),
    ).join("\n");
  const part = (_, i) =>
    `${transfer(random.pick([GET, PUT]), 0x8000 + 16 * random.int(0, 40), random.pick([4, 16, 64]))}
    ${random.pick([WAIT, ""])}
    ila $8,0x8000; il $7,${random.int(1, 20)}
    loop${i}: ${work()}\n${random.pick(["brsl $0,function", "", ""])}
    ai $8,$8,16; ai $7,$7,-1; brnz $7,loop${i}\n${WAIT}`;
  return `rotqbyi $2,$3,4; il $6,3
    outer: ${Array.from({ length: 4 }, part).join("\n")}
    ai $6,$6,-1; brnz $6,outer; stop 0x2000
    function: ${work()}\nbi $0`;
}

test("both engines give the same findings, to the cycle", () => {
  let late = 0;
  for (let seed = 0; seed < 30; seed++) {
    const program = assemble(randomProgram(seeded(seed)));
    const main = (cell) => {
      const context = cell.createContext().load(program);
      context.start([cell.memory.allocate(128).address]);
      // The SPU has ended by then, but the PPE does not know it.
      cell.ppe.compute(1e6);
      context.localStore.write(new Uint8Array(1024), 0x8000);
      context.wait();
    };
    const expected = findingsOf(main, ENGINES.interpreter);
    expect(findingsOf(main, { translator: { threshold: 20 * (seed % 3) } }), `seed ${seed}`).toEqual(expected);
    late += expected.filter(({ accesses }) => accesses?.some(({ spe }) => spe === undefined)).length;
  }
  expect(late).toBeGreaterThan(100);
});

/** Long loops over arrays that may be too short or partly unwritten. `n` is 0, but the compiler cannot know that. */
function randomKernel(random: Random) {
  const [type, perVector] = random.pick([
    ["i32", 4],
    ["u8", 16],
    ["u16", 8],
  ]);
  const length = () => random.int(90, 110);
  const array = () => random.pick(["a", "b", "own", "own"]);
  const element = () => `${array()}[${random.pick(["i", "i", "i + 1", "i - 1", "95 - i", "(i * 7) & 127", "n + 3"])}]`;
  const vector = () =>
    `pointer(vec_uint4, ${array()}.plus(${random.pick(["0", "0", "0", "n + 1", "i >> 6"])}))[i >> ${Math.log2(perVector)}]`;
  const statement = () =>
    random.pick([
      `${element()} = i;`,
      `${element()} = ${element()};`,
      `sum += ${element()};`,
      `${element()}++;`,
      `if (${element()} === ${random.int(40, 120)}) break;`,
      `${vector()} = spu_add(${vector()}, spu_splats(u32(i)));`,
      `last = ${element()};`,
    ]);
  const loop = () =>
    `for (let i = 1; i < n + ${length()}; i++) { ${Array.from({ length: random.int(1, 3) }, statement).join(" ")} }`;
  // It does not return, since an overrun may have spoilt the address.
  return `const first = array(u32, 128); const a = array(${type}, ${length()}); const b = array(${type}, ${length()});
    export function main(id: u64, zero: u64): void {
      const n = i32(zero); const own = array(${type}, ${length()}); let sum = 0; let last = 0;
      for (let i = 0; i < n + 120; i++) first[i] = i;
      for (let i = 0; i < n + ${length()}; i++) own[i] = 1;
      ${Array.from({ length: 4 }, loop).join("\n")}
      first[0] = sum; first[1] = last; spu_write_out_mbox(1); spu_read_in_mbox();
    }`;
}

test("both engines find the same misuse of memory in loops that translated code runs", () => {
  const kinds = new Set();
  let translated = 0;
  for (let seed = 0; seed < Number(process.env.CHECK_ROUNDS ?? 40); seed++) {
    const program = compileKernel(randomKernel(seeded(seed)));
    const main = (cell) => {
      const context = cell.createContext().load(program).run(0);
      context.readMailbox();
      // The first loop takes one run.
      translated += Number(context.spe.state.translatedRuns > 1);
      context.destroy();
    };
    const expected = findingsOf(main, ENGINES.interpreter);
    expect(findingsOf(main, ENGINES.translator), `seed ${seed}`).toEqual(expected);
    for (const { kind } of expected) kinds.add(kind);
  }
  expect([...kinds].sort()).toEqual(["out-of-bounds", "uninitialized", "vector-alignment"]);
  expect(translated).toBeGreaterThan(30);
});

test("an overrun is found where translated code leaves a loop that uses one register for a pointer and a number", () => {
  const assembled = assemble(`ila $3,data; il $7,51; br loop
    loop: ai $5,$3,0; stqd $7,0($5); il $5,0; ai $3,$3,16; ai $7,$7,-1; brnz $7,loop; stop 0x2000
    .data; .type data,@object; .size data,800; data: .space 816`);
  const { address } = assembled.symbols.find(({ name }) => name === "data");
  const program = { ...assembled, debug: {}, references: [[assembled.entry, address]] };
  expect(findingsOf((cell) => cell.createContext().load(program).run().wait(), ENGINES.translator)).toMatchObject([
    { kind: "out-of-bounds", count: 1, message: expect.stringContaining("offset 800") },
  ]);
});

test.each([
  ["is a race before the SPU has said that it is over", false],
  ["is no race after that", true],
])("a write over one of 20,000 old puts %s", (_, waits) => {
  const program = assemble(`rotqbyi $2,$3,4; ila $6,20000
    loop: ${transfer(PUT, 0x8000, 16)}\n${WAIT}
    ai $2,$2,32; ai $6,$6,-1; brnz $6,loop; stop 0x2000`);
  const issues: number[] = [];
  const findings = findingsOf((cell) => {
    const data = cell.memory.allocate(32 * 20_000);
    cell.host.chip.observers.push({ dmaIssued: (_spe, { issuedAt }) => issues.push(issuedAt) });
    const context = cell.createContext().load(program);
    context.start([data.address]);
    if (waits) context.wait();
    else cell.ppe.compute(5e7);
    data.write(new Uint8Array(32), 32 * 77 - 16);
    context.wait();
  });
  expect(findings.map(({ count, accesses }) => [count, accesses?.[0].cycle])).toEqual(waits ? [] : [[1, issues[77]]]);
});
