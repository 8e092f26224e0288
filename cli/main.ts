// The command line: it lists the commands, and turns errors into messages and exit statuses.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../sim/errors.ts";
import { fileErrorReason, packagePath } from "../sim/host.ts";
import { EXIT, explainError } from "./errors.ts";
import { printableLines } from "./report/terminal.ts";
import { hookWrites, type Stream, waitWhenFull } from "./streams.ts";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const program: Command = new Command("cellsim")
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) });

/** Where Node can require a module, that loads it a quarter sooner. A few versions can, but print a warning. */
function load(file: string): Promise<{ addCommand(program: Command): void }> {
  const canRequire = process.features.require_module && !/^(22\.12|23\.[0-4])\./.test(process.versions.node);
  return canRequire ? createRequire(import.meta.url)(file) : import(file);
}

// Each file in commands/ adds the command of its own name. Loading only the one that is asked for starts it sooner.
const commands = readdirSync(new URL("commands", import.meta.url)).filter((file) => file.endsWith(".js"));
const asked = commands.filter((file) => file === `${process.argv[2]}.js`);
for (const file of asked.length > 0 ? asked : commands) (await load(`./commands/${file}`)).addCommand(program);

function endAtFailedWrite(stream: Stream, error: NodeJS.ErrnoException): never {
  const closed = error.code === "EPIPE" || error.code === "ECONNRESET";
  if (!closed && stream === process.stdout)
    explainError(new InputError(`Cannot write the output: ${fileErrorReason(error)}.`));
  process.exit(closed ? 0 : EXIT.input);
}

for (const stream of [process.stdout, process.stderr]) {
  waitWhenFull(stream);
  stream.on("error", (error) => endAtFailedWrite(stream, error));
}
// A simulation never yields to the event loop, so a closed pipe must be noticed at the write itself.
hookWrites((stream, _data, write) => {
  const accepted = write();
  return stream.errored ? endAtFailedWrite(stream, stream.errored) : accepted;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode && EXIT.input : explainError(error);
}

// A timer that the user's program left behind may call process.exit(0), and must not turn a failure into success.
const { exitCode } = process;
process.on("exit", () => {
  process.exitCode ||= exitCode;
});
