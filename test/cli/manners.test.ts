import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, workspace } from "../support/cli.ts";

const COMMANDS = readdirSync(new URL("../../cli/commands", import.meta.url)).map((file) => file.replace(".ts", ""));

test.each(COMMANDS)("the help for %s has an example", (name) => {
  expect(workspace().cellsim([name, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Examples?:\\n.*cellsim ${name}`, "s")),
  });
});

test.each([
  [["profle"], /Did you mean profile/],
  [["run", "examples/inverse", "--machin", "ps3"], /Did you mean --machine/],
])("%j gets a suggestion", (args, suggestion) => {
  expect(workspace().cellsim(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(suggestion) });
});

/** Starts a program that prints without end, and disturbs it once it has begun. */
async function disturb(file: string, action) {
  const { folder } = workspace({
    "spu.spu.ts":
      'import { printf } from "cellsim/spu"; export function main(): void { while (true) printf("more\\n"); }',
    "ppe.js": 'export default function main(cell) { for (;;) { console.log("more"); cell.ppe.compute(1e5); } }',
  });
  const child = spawn(process.execPath, [COMMAND, "run", file, "--max-cycles", "1e11"], { cwd: folder });
  let stderr = "";
  child.stderr.on("data", (data) => {
    stderr += data;
  });
  await once(child.stdout, "data");
  action(child);
  const [status, signal] = await once(child, "close");
  return { status, signal, stderr };
}

test.each(["spu.spu.ts", "ppe.js"])("a closed pipe ends %s quietly", async (file) => {
  expect(await disturb(file, (child) => child.stdout.destroy())).toEqual({ status: 0, signal: null, stderr: "" });
});

test("a pipe that closes when it is full ends a run quietly too", async () => {
  const closeLater = (child) => setTimeout(() => child.stdout.destroy(), 1500, child.stdout.pause());
  expect(await disturb("spu.spu.ts", closeLater)).toEqual({ status: 0, signal: null, stderr: "" });
});

test("Ctrl-C ends a run quietly", async () => {
  expect(await disturb("spu.spu.ts", (child) => child.kill("SIGINT"))).toEqual({
    status: null,
    signal: "SIGINT",
    stderr: "",
  });
});
