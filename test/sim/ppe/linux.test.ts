import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Cell } from "../../../sim/cell.ts";
import { Checker } from "../../../sim/observe/check/checker.ts";
import { fixture, newFolder, runLinux } from "../../support/linux.ts";

const RUN_WORKER = `extern spe_program_handle_t worker;
void *run(void *command) { unsigned entry = SPE_DEFAULT_ENTRY; spe_context_ptr_t spe = spe_context_create(0, 0);
  spe_program_load(spe, &worker); spe_context_run(spe, &entry, 0, command, (void *)1, 0); return 0; }`;

describe.each(["ppu32", "ppu64"])("on %s", (target) => {
  test.each([
    ["libc.c", "12 abc\nrest\n"],
    ["threads.c", ""],
    ["glibc.c", ""],
  ])("%s passes its checks", async (name, input) => {
    expect(await runLinux(fixture(name), { target, input })).toMatchObject({ status: 0, stdout: "done\n", stderr: "" });
  });

  test("libspe2.c passes its checks, and the faults that it goes on from are reported", async () => {
    const { cell, stdout, stderr, fault } = await runLinux(fixture("libspe2.c"), {
      target,
      input: "21",
      machine: { spes: 2 },
    });
    expect([fault, stdout]).toEqual([undefined, "done\n"]);
    expect(stderr).toMatch(/^cellsim: SPE \d at .*worker.spu.c:\d+.*illegal DMA.*\ncellsim: .*halted/);
    expect(cell.report().findings.map(({ kind }) => kind)).toEqual(["dma-alignment", "halt", "dma-address"]);
  });
});

test("a run with threads repeats to the cycle", async () => {
  const [first, second] = [await runLinux(fixture("threads.c")), await runLinux(fixture("threads.c"))];
  expect(first.cell.report()).toEqual(second.cell.report());
});

test.each([
  ["that cannot reach into an SPE seals its contexts", "", true],
  ["that can does not", "spe_ls_area_get(context);", false],
])("a program %s, and takes the same cycles as in lock step", async (_, reach, sealed) => {
  const source = `extern spe_program_handle_t worker;
    int main(void) {
      unsigned entry = SPE_DEFAULT_ENTRY;
      spe_context_ptr_t context = spe_context_create(0, 0);
      spe_program_load(context, &worker); ${reach}
      return spe_context_run(context, &entry, 0, (void *)'g', aligned_alloc(16, 16), 0);
    }`;
  const [ahead, lockStep] = [await runLinux(source), await runLinux(source, { machine: { longestRunAhead: 1 } })];
  expect([ahead.status, ahead.cell.spes[0].sealed]).toEqual([0, sealed]);
  expect(ahead.cell.report()).toEqual(lockStep.cell.report());
});

test.each([
  [
    "a double free",
    "void f(char *p) { free(p);\nfree(p); }\nint main() { f(malloc(9)); }",
    "abort",
    /main.c:2: .*double free.*\n.* f at main.c:2\n.* main at main.c:3/,
  ],
  [
    "a double free of a large block",
    "int main() { void *p = malloc(1 << 20); free(p); free(p); }",
    "abort",
    /double free/,
  ],
  ["a free inside a block", "int main() { free((char *)malloc(32) + 4); }", "abort", /4 bytes into the block/],
  ["a failed assert", "int main(int n) {\nassert(n == 2); }", "abort", /main.c:2: assertion failed: n == 2/],
  [
    "a null stream",
    'int main() { return fgetc(fopen("absent", "r")); }',
    "segmentation-fault",
    /main.c:1: fgetc.*Check whether fopen/,
  ],
  [
    "a deadlock on a mutex",
    `pthread_mutex_t m; void *f(void *p) { pthread_mutex_lock(&m); return p; }
    int main() { pthread_t t; pthread_mutex_lock(&m); pthread_create(&t, 0, f, 0); pthread_join(t, 0); }`,
    "deadlock",
    /main.c:2 waits for thread 1 to end[\s\S]*main.c:1 waits for the mutex at 0x\w+, which thread 0 holds/,
  ],
  [
    "more contexts than SPEs that all wait",
    `${RUN_WORKER} int main() { pthread_t t; pthread_create(&t, 0, run, (void *)'a'); run((void *)'a'); }`,
    "deadlock",
    /waits for a free SPE for context \d. The machine has 1[\s\S]*SPE 0 at .* waits for a word in its inbound mailbox/,
  ],
  [
    "a loop that polls a mailbox for ever",
    "int main() { unsigned w; spe_context_ptr_t spe = spe_context_create(0, 0);\nwhile (!spe_out_mbox_read(spe, &w, 1)); }",
    "deadlock",
    /main.c:2 waits in a loop/,
  ],
  ["an illegal DMA", `${RUN_WORKER} int main() { run((void *)'g'); }`, "dma-alignment", /worker.spu.c:\d+/],
])("%s ends the run", async (_, source, kind, message) => {
  const { fault } = await runLinux(source, { machine: { spes: 1 } });
  expect(fault).toMatchObject({ kind, message: expect.stringMatching(message) });
});

test("a program that polls a mailbox takes the same cycles under the checker", async () => {
  const source = `extern spe_program_handle_t worker; spe_context_ptr_t spe;
    void *run(void *unused) { unsigned entry = SPE_DEFAULT_ENTRY; spe_context_run(spe, &entry, 0, (void *)'l', 0, 0); return 0; }
    int main(void) {
      pthread_t thread;
      spe_program_load(spe = spe_context_create(0, 0), &worker);
      pthread_create(&thread, 0, run, 0);
      while (!spe_out_mbox_status(spe));
      return pthread_join(thread, 0);
    }`;
  let checked: Cell;
  const watched = { machine: { observers: [new Checker(() => checked)] }, before: (cell) => (checked = cell) };
  const [plain, under] = [await runLinux(source), await runLinux(source, watched)];
  expect([under.status, under.cell.cycles]).toEqual([0, plain.cell.cycles]);
});

test("small blocks lie close together as under Linux, and none overlaps another", async () => {
  const source = `int main() { unsigned char *blocks[3000]; int bad = 0;
    for (int size = 16; size < 500; size += 48) bad |= ((long)malloc(size) & 0x3ffff) >> 16 != 1;
    for (int i = 0; i < 3000; i++) memset(blocks[i] = malloc(i * i % 9973), i, i * i % 9973);
    for (int i = 0; i < 3000; i++) if (i) bad |= blocks[i][0] != i % 256 || blocks[i][i * i % 9973 - 1] != i % 256, free(blocks[i]);
    return bad; }`;
  expect(await runLinux(source)).toMatchObject({ status: 0 });
});

test("what was printed and written before a fault is kept", async () => {
  const sandbox = newFolder();
  const source = 'int main() { printf("no newline"); fputs("kept", fopen("f", "w")); abort(); }';
  expect(await runLinux(source, { sandbox })).toMatchObject({ stdout: "no newline", fault: { kind: "abort" } });
  expect(readFileSync(join(sandbox, "f"), "utf8")).toBe("kept");
});

test("clocks give simulated time, the heap has the machine's size, and other processes are refused with a note", async () => {
  const source = `#include <sys/time.h>
    int main() { struct timeval t; char line[99]; int timebase = 0, blocks = 0; FILE *f = fopen("/proc/cpuinfo", "r");
      sleep(1); gettimeofday(&t, 0); while (fgets(line, 99, f)) sscanf(line, "timebase : %d", &timebase);
      while (malloc(50 << 20)) blocks++;
      printf("%ld %ld %d %d ", t.tv_sec, clock() / 1000, timebase, blocks); fork(); printf("%d", fork() == -1 && errno == ENOSYS);
      return 259; }`;
  expect(await runLinux(source, { machine: { machine: "ps3" } })).toMatchObject({
    status: 3,
    stdout: "1199145601 1000 79800000 5 1",
    stderr: "cellsim: fork fails with ENOSYS: a simulated program cannot start other processes.\n",
  });
});

test("a program in a sandbox reaches nothing outside it", async () => {
  const outer = newFolder();
  const sandbox = join(outer, "box");
  mkdirSync(sandbox);
  writeFileSync(join(outer, "secret"), "x");
  symlinkSync(outer, join(sandbox, "up"), "junction");
  symlinkSync(join(outer, "made"), join(sandbox, "loose"), "junction");
  const calls = [
    'open("../secret", O_RDONLY)',
    `open(${JSON.stringify(join(outer, "secret"))}, O_RDONLY)`,
    'open("up/secret", O_RDONLY)',
    'open("loose", O_WRONLY | O_CREAT, 0666)',
    'chdir("..")',
    'rename("own", "../made")',
    'unlink("up/secret")',
  ];
  const source = `int main() { close(creat("own", 0666)); ${calls.map((call) => `printf("%d", ${call} < 0 && errno == EACCES);`).join("")}
    return getenv("PATH") != 0; }`;
  expect(await runLinux(source, { sandbox })).toMatchObject({ status: 0, stdout: "1".repeat(calls.length) });
  expect(["box/own", "secret", "made"].map((name) => existsSync(join(outer, name)))).toEqual([true, true, false]);
});
