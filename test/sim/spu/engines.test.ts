import { describe, expect, test } from "vitest";
import { encodeOperand } from "../../../sim/isa/encoding.ts";
import { INSTRUCTIONS } from "../../../sim/isa/table.ts";
import { fma, roundedFma } from "../../../sim/spu/semantics/rounding.ts";
import { type Random, seeded } from "../../support/random.ts";
import { ENGINES, registerHex, runSpu } from "../../support/spu.ts";

const COMPUTING = INSTRUCTIONS.filter(
  ({ unit, format, mnemonic }) =>
    format.writes && !["branch", "channel", "load"].includes(unit) && mnemonic !== "fscrrd",
);
const FLOATING = COMPUTING.filter(({ unit }) => unit === "double" || unit === "single");
const SPECIAL_WORDS = [
  0, 1, -1, 0x80000000, 0x7fffffff, 0x7ff00000, 0xfff80000, 0x00080000, 0x3ff00000, 0x3f800000, 0x00800000, 0x7f800000,
];
const REGISTERS = { min: 10, max: 29 };

const ON_WORDS = "a sf and or xor andc nor ceq cgt clgt shl rotm".split(" ");
const ON_IMMEDIATES = "ai sfi andi ori xori ceqi cgti clgti shli rotmi rotmai roti rotqbyi".split(" ");

/** What a compiler makes of scalars: a load at any byte, and arithmetic that leads to an address and an insertion. */
function scalarCode(random: Random, register: () => string) {
  const [value, count, pattern] = [register(), register(), register()];
  const step = () =>
    random.pick([
      `${random.pick(ON_WORDS)} ${value},${value},${register()}`,
      `${random.pick(ON_IMMEDIATES)} ${value},${value},${random.int(-63, 63)}`,
      `selb ${value},${register()},${value},${register()}`,
      `xshw ${value},${value}`,
      `iohl ${value},${random.int(0, 65535)}`,
    ]);
  return `andi $9,${count},511; lqx ${value},$8,$9; ${random.pick(["", "", `stqx ${register()},$8,$9`])}
    ${random.pick([`rotqby ${value},${value},${count}`, `rotqbyi ${value},${value},${random.int(-64, 63)}`, ""])}
    ${step()}; ${step()}; c${random.pick([..."bhwd"])}x ${pattern},${value},${count}
    shufb ${register()},${register()},${register()},${pattern}; andi $9,${value},511; lqx ${register()},$8,$9`;
}

function randomInstruction(random: Random, pool) {
  const register = () => `$${random.int(REGISTERS.min, REGISTERS.max)}`;
  const kind = random.int(0, 11);
  if (kind === 0) return `${random.pick(["lqd", "stqd"])} ${register()},${16 * random.int(0, 63)}($8)`;
  if (kind === 1) return `andi $9,${register()},511; ${random.pick(["lqx", "stqx"])} ${register()},$8,$9`;
  if (kind === 2)
    return random.pick(["nop", "lnop", "hbrp", "dsync", `lqr ${register()},data+${16 * random.int(0, 63)}`]);
  // These share a base, and some wrap around the start of the local store.
  if (kind === 4 && random.int(0, 2) === 0) {
    const load = () => `lqd ${register()},${16 * random.int(-8, 8)}($9)`;
    return `andi $9,${register()},255\n${Array.from({ length: 4 }, load).join("\n")}`;
  }
  if (kind === 3 && pool === COMPUTING) return scalarCode(random, register);
  const spec = random.pick(pool);
  const value = ({ syntax, min, max }) =>
    syntax === "register" || syntax === "base" ? random.int(REGISTERS.min, REGISTERS.max) : random.int(min, max);
  return `.long ${spec.format.operands.reduce((word, operand) => word | encodeOperand(operand, value(operand)), spec.opcode)}`;
}

/** Loops, forward branches, calls and hints around random instructions. All that it computes is stored. */
function randomProgram(random: Random) {
  const pool = random.pick([COMPUTING, COMPUTING, FLOATING]);
  const run = (most) => Array.from({ length: random.int(0, most) }, () => randomInstruction(random, pool)).join("\n");
  const lines = ["ila $8,data; ila $5,log; il $6,20"];
  for (let r = REGISTERS.min; r <= REGISTERS.max; r++) lines.push(`lqd $${r},${16 * r}($8)`);
  lines.push("outer:");
  for (let i = 0; i < 8; i++) {
    const hint = (target) => (random.int(0, 1) ? `hbrr b${i},${target}` : "");
    const tested = random.int(REGISTERS.min, REGISTERS.max);
    lines.push(
      random.pick([
        () => `il $7,${random.int(1, 9)}; ${hint(`l${i}`)}\nl${i}: ${run(25)}\nai $7,$7,-1\nb${i}: brnz $7,l${i}`,
        () =>
          `${hint(`l${i}`)}\n${run(12)}\nandi $9,$${tested},1\nb${i}: ${random.pick(["brz", "brnz", "brhz", "brhnz"])} $9,l${i}\n${run(8)}\nl${i}:`,
        () =>
          `${run(5)}\n${random.pick(["brsl $0,function", "ila $9,function; bisl $0,$9", "ila $0,function; bisl $0,$0"])}`,
        () =>
          `ila $7,l${i}; hbr b${i},$${random.pick([7, 8])}\n${run(12)}\nb${i}: ${random.pick(["biz", "binz", "bihz", "bihnz"])} $${tested},$7\n${run(4)}\nl${i}:`,
        () =>
          `andi $9,$${tested},15; shli $9,$9,3; ila $4,table${i}; a $9,$9,$4; ${random.pick(["", `brz $7,l${i}`])}\nbi $9
          table${i}: ${Array.from({ length: 16 }, (_, k) => `ai $${tested},$${tested},${k + 1}; br l${i}`).join("\n")}\nl${i}:`,
        // A loop with several ways out, some of them hinted from a register that is right only now and then.
        () => {
          const exit = (k) =>
            `${run(6)}\n${random.pick([`andi $9,$${tested},3`, `ceqi $9,$7,${k + 1}`, `cgt $9,$${tested},$${tested ^ 1}`])}
            b${i}_${k}: ${random.pick(["brnz", "brhnz", "brz"])} $9,${random.pick(["l", "again"])}${i}`;
          return `il $7,9; ila $4,l${i}; andi $9,$6,4; a $4,$4,$9; ${random.pick([`hbr b${i}_0,$4`, `hbrr b${i}_0,l${i}`, ""])}
            top${i}: ${Array.from({ length: random.int(1, 8) }, (_, k) => exit(k)).join("\n")}\n${run(6)}
            again${i}: ai $7,$7,-1; brnz $7,top${i}\nl${i}:`;
        },
      ])(),
    );
    lines.push(`stqd $${tested},0($5); ai $5,$5,16`);
  }
  lines.push(
    "ai $6,$6,-1; brnz $6,outer; stop 0x2000",
    `function: ai $1,$1,-32; hbr return,$0\n${run(14)}\nai $1,$1,32\nreturn: bi $0`,
  );
  const word = () => (random.int(0, 2) ? random.word() : random.pick(SPECIAL_WORDS));
  lines.push(`.data\ndata: .long ${Array.from({ length: 256 }, word)}\nlog: .space 4096`);
  return lines.join("\n");
}

/**
 * Blocks like a matrix kernel's: many accumulators, with stray uses of them, and patterns that change now and then.
 * Half of the blocks store nothing, and half of the loops have a side exit. Loads through $2 wrap around the end of the local store.
 */
function accumulatingProgram(random: Random) {
  const [sum, operand] = [
    () => random.int(30, 59),
    () => random.pick([random.int(10, 19), random.int(10, 19), random.int(10, 29), random.int(10, 59)]),
  ];
  const stray = [
    () => `stqd $${operand()},${16 * random.int(0, 63)}($8)`,
    () => `lqd $${operand()},${16 * random.int(0, 63)}($8)`,
    () => `${random.pick(["", "", "xori $2,$2,-16;"])} lqd $${operand()},${16 * random.int(-8, 8)}($2)`,
    () => `lqr $${operand()},data+${16 * random.int(0, 63)}`,
    () => `shufb $${operand()},$${operand()},$${operand()},$${random.pick([3, 4])}`,
    (from = operand()) => `shufb $${operand()},$${from},$${from},$${random.pick([3, 60])}`,
    () => `shufb $${operand()},$${operand()},$${operand()},$${random.pick([60, 61])}`,
    () => `${random.pick(["dfa", "dfm", "or"])} $${operand()},$${operand()},$${operand()}`,
  ];
  const fused = () => `${random.pick(["dfma", "dfms", "dfnms", "dfnma"])} $${sum()},$${operand()},$${operand()}`;
  const run = () => {
    const pool = stray.slice(random.int(0, 1));
    return Array.from({ length: 160 }, () => (random.int(0, 2) ? fused() : random.pick(pool)())).join("\n");
  };
  const registers = (mnemonic, base) =>
    Array.from({ length: 50 }, (_, i) => `${mnemonic} $${10 + i},${16 * i}($${base})`).join("\n");
  const word = (_, i) =>
    i % 2 ? random.word() : random.int(0, 300) ? 0x3fb00000 + (random.word() & 0x800fffff) : random.pick(SPECIAL_WORDS);
  const spread = (first) => Array.from({ length: 16 }, (_, i) => first + (i & 7));
  const top = Array.from({ length: 16 }, (_, i) => `lqd $9,${16 * i}($8); stqa $9,${0x3ff00 + 16 * i}`).join("\n");
  return `br start; .align 4; .long ${Array.from({ length: 64 }, word)}
    start: ila $8,data; ila $5,log; il $6,6; lqa $3,patterns; lqa $4,patterns+16; lqa $60,spreads; lqa $61,spreads+16
    il $2,${random.int(-100, 100)}\n${top}
    outer: ${registers("lqd", 8)}\n${run()}\nil $7,3; brz $7,outer
    inner: ${run()}\n${random.pick(["", `ceq $9,$7,$6; brnz $9,left\n${Array.from({ length: 30 }, fused).join("\n")}`])}
    ai $7,$7,-1; brnz $7,inner
    left: ${run()}\n${random.pick(["", "br rest"])}\nrest: ${registers("stqd", 5)}
    ai $5,$5,400; ai $5,$5,400; ceqi $9,$6,3; andi $9,$9,8; xor $4,$4,$9; ai $6,$6,-1; brnz $6,outer; stop 0x2000
    .data
    patterns: .long 0x00010203,0x04050607,0x10111213,0x14151617,0x38393a3b,0x1c1d1e1f,0x00010203,0x04050607
    spreads: .byte ${spread(8 * random.int(0, 3))},${spread(8 * random.int(0, 3))}
    data: .long ${Array.from({ length: 256 }, word)}\nlog: .space 4800`;
}

function outcome(source, options) {
  const { spe, report } = runSpu(source, { machine: "qs22", ...options });
  return {
    registers: Array.from({ length: 32 }, (_, register) => registerHex(spe, register)),
    store: Buffer.from(spe.localStore.raw.subarray(0, 16384)).toString("hex").match(/.{32}/g),
    profile: [...[...spe.profiles().values()][0].rows()],
    report,
  };
}

describe("the translator agrees with the interpreter, to the bit and the cycle", () => {
  const variants = {
    "translating at once": [{}, { threshold: 0 }],
    "translating what gets hot": [{}, { threshold: 60 }],
    "with strict floating point": [{ strictFp: true }, { threshold: 30 }],
    "on a host without a fused multiply-add": [{}, { threshold: 30, fusedMultiplyAdd: false }],
  };
  test.each(Object.entries(variants))("on random programs, %s", (name, [options, translator]) => {
    for (let seed = 0; seed < 40; seed++) {
      const source = randomProgram(seeded(seed + 1000 * name.length));
      expect(outcome(source, { ...options, translator }), `seed ${seed}`).toEqual(
        outcome(source, { ...options, ...ENGINES.interpreter }),
      );
    }
  });

  test("on blocks with many accumulators, whose shuffle patterns change", () => {
    for (let seed = 0; seed < 60; seed++) {
      const source = accumulatingProgram(seeded(seed));
      expect(outcome(source, { translator: { threshold: 200 * (seed % 3) } }), `seed ${seed}`).toEqual(
        outcome(source, ENGINES.interpreter),
      );
    }
  });

  test.each(["sync", "lnop"])("on a loop that rewrites itself, with %s before the changed word", (separator) => {
    const source = `
      il $6,50; il $10,0; lqa $12,step
      loop: lqa $11,patch; a $11,$11,$12; stqa $11,patch; ${separator}
      .align 4
      patch: ai $10,$10,0; ai $6,$6,-1; brnz $6,loop; stop 0x2000
      .data
      step: .long 1<<14,0,0,0`;
    const translated = outcome(source, { translator: { threshold: 0 } });
    expect(translated).toEqual(outcome(source, ENGINES.interpreter));
    expect(Number.parseInt(translated.registers[10].slice(0, 8), 16)).toBe((50 * 51) / 2);
  });

  // Late in a hot loop, one of its stores starts to put a different instruction into a quadword of the loop itself.
  test.each([
    ["any instructions", COMPUTING, 12],
    ["floating point", FLOATING, 12],
    ["many accumulators", undefined, 60],
  ])("on hot loops of %s that patch themselves", (_, pool, length) => {
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed);
      const register = (first, last) => `$${random.int(first, last)}`;
      const instruction = () =>
        pool || random.int(0, 7) === 0
          ? pool
            ? randomInstruction(random, pool)
            : `lqd ${register(10, 19)},${16 * random.int(0, 63)}($8)`
          : `${random.pick(["dfma", "dfnms"])} ${register(30, 59)},${register(10, 19)},${register(10, 19)}`;
      const run = () => Array.from({ length }, instruction).join("\n");
      const parts = ["stqd $3,0($2)", ".align 4\npatch: ai $4,$4,1; nop; nop; nop"];
      if (seed % 4 === 0) parts.reverse();
      const double = (_, i) => (i % 2 ? random.word() : 0x3fb00000 + (random.word() & 0x800fffff));
      const source = `ila $8,data; il $6,30; il $4,0; lqa $3,other; ila $60,spare; ila $61,patch
        ${Array.from({ length: 50 }, (_, i) => `lqd $${10 + i},${16 * i}($8)`).join("\n")}
        br loop
        loop: cgti $7,$6,10; selb $2,$61,$60,$7\n${run()}\n${parts[0]}\n${run()}\n${parts[1]}\n${run()}
        ai $6,$6,-1; brnz $6,loop
        ${Array.from({ length: 50 }, (_, i) => `stqd $${10 + i},${16 * i}($8)`).join("\n")}
        stop 0x2000
        .align 4
        other: ai $4,$4,100; ${Array.from({ length: 3 }, () => `xor $5,$5,${register(10, pool ? 29 : 59)}`).join(";")}
        .data
        spare: .space 16
        data: .long ${Array.from({ length: 256 }, double)}`;
      const translated = outcome(source, { translator: { threshold: 0 } });
      expect(translated, `seed ${seed}`).toEqual(outcome(source, ENGINES.interpreter));
      expect(Number.parseInt(translated.registers[4].slice(0, 8), 16)).toBe(seed % 4 === 0 ? 921 : 1020);
    }
  });

  // The routine at address 16 is the target. From the second base, the stores reach it around the end of the store.
  test.each([0, -48])("on a hot run of stores from address %i, one of which starts to change code", (base) => {
    const stores = Array.from({ length: 6 }, (_, i) => `stqd $${base + 16 * i === 16 ? 11 : 13},${16 * i}($2)`);
    const source = `
      br start; .align 4
      routine: ai $10,$10,0; bi $0; .align 4; .space 96
      start: il $6,50; lqa $12,step; lqa $11,routine; ila $2,spare
      loop: a $11,$11,$12; ${stores.join("; ")}; brsl $0,routine
      clgti $7,$6,25; il $2,${base}; ila $3,spare; selb $2,$2,$3,$7; ai $6,$6,-1; brnz $6,loop; stop 0x2000
      .data
      step: .long 1<<14,0,0,0
      spare: .space 96`;
    const translated = outcome(source, { translator: { threshold: 30 } });
    expect(translated).toEqual(outcome(source, ENGINES.interpreter));
    expect(Number.parseInt(translated.registers[10].slice(0, 8), 16)).toBe(((27 + 50) * 24) / 2);
  });
});

test("the software multiply-add rounds as exact arithmetic does", () => {
  const random = seeded(7);
  const draw = () =>
    (random.int(0, 1) ? random.real() - 0.5 : 1 + random.int(-9, 9) * 2 ** -random.int(24, 53)) *
    2 ** random.int(-60, 60);
  for (let i = 0; i < 30000; i++) {
    const [a, b] = [draw(), draw()];
    const c = random.pick([draw(), -a * b, a * b * 2 ** 53, a * b * 2 ** -53]);
    if (!Object.is(fma(a, b, c), roundedFma(a, b, c, 0).value)) expect.fail(`fma(${a}, ${b}, ${c})`);
  }
  expect(fma(1 + 2 ** -30, 1 - 2 ** -30, -1)).toBe(-(2 ** -60));
  expect(fma(1e308, 2, -1.5e308)).toBe(2 * (1e308 - 0.75e308));
});
