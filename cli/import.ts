// Imports a user's PPE module into Node, and watches how it ends. The lab replaces this file.

import { existsSync, readdirSync, statSync } from "node:fs";
import Module from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../sim/errors.ts";
import { displayPath, packagePath, pathInside } from "../sim/host.ts";
import { once } from "../sim/once.ts";
import { isSpuProgramPath } from "../sim/toolchain/load.ts";
import { explainError } from "./errors.ts";

/** The built form of a bundled example that has no kernel and has not been edited. It starts sooner. */
function prebuilt(path: string): string | undefined {
  const example = pathInside(packagePath("examples"), path);
  const built = example && packagePath("dist", "examples", example).replace(/\.ts$/, ".js");
  if (!built || !existsSync(built)) return undefined;
  const isCurrent = (file: string): boolean =>
    !isSpuProgramPath(file) && statSync(join(dirname(path), file)).mtimeMs <= statSync(built).mtimeMs + 1000;
  return readdirSync(dirname(path)).every(isCurrent) ? built : undefined;
}

/** Installs the hooks. Node evaluates a URL only once, so this also counts how often each has been imported. */
const startLoader: () => Promise<Map<string, number>> = once(async () => {
  // Newer Nodes have hooks that need no thread, and warn about the older kind.
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks(await import("./loader.ts"));
  else Module.register(new URL("./loader.js", import.meta.url));
  process.setSourceMapsEnabled(true);
  return new Map();
});

async function freshUrl(path: string): Promise<string> {
  const counts = await startLoader();
  const count = counts.get(path) ?? 0;
  counts.set(path, count + 1);
  return pathToFileURL(path).href + (count > 0 ? `?again=${count}` : "");
}

/** Each call evaluates the module and its own imports anew, so a second run starts from the same state as the first. */
export async function importModule(path: string): Promise<Record<string, unknown>> {
  const built = prebuilt(path);
  const url = built ? pathToFileURL(built).href : await freshUrl(path);
  try {
    return await untilSettled(`The top level of ${displayPath(path)}`, import(url));
  } catch (error) {
    const unloadable = error instanceof SyntaxError || String((error as NodeJS.ErrnoException).code).startsWith("ERR_");
    if (!unloadable) throw error;
    const { message } = error as Error;
    throw new InputError(/^.+\.m?ts:\d+: /.test(message) ? message : `Cannot load ${displayPath(path)}: ${message}`);
  }
}

/** Fails, and does not end in silence, if Node runs out of work while the user's promise is still pending. */
async function untilSettled<T>(what: string, promise: T | Promise<T>): Promise<T> {
  let fail = (): void => {};
  const stuck = new Promise<never>((_, reject) => {
    fail = () => reject(new Error(`${what} never ended: it awaits a promise that nothing is left to settle.`));
  });
  process.once("beforeExit", fail);
  try {
    return await Promise.race([promise, stuck]);
  } finally {
    process.off("beforeExit", fail);
  }
}

/**
 * Runs a program, and returns its status, or else the `process.exitCode` that it set.
 * If the process ends meanwhile, by `process.exit` or an exception in a callback, `conclude` has the last word.
 */
export async function supervise(
  main: () => number | Promise<number>,
  conclude: (status: number) => number,
): Promise<number> {
  const crash = (error: unknown): void => {
    // The program may have a handler of its own.
    if (process.listenerCount("uncaughtException") === 1) process.exit(explainError(error));
  };
  const exit = (status: number): void => {
    // After a closed pipe there is no reader left to tell.
    if (process.stdout.errored || process.stderr.errored) return;
    try {
      process.exitCode = conclude(Number(status));
    } catch (error) {
      process.exitCode = explainError(error);
    }
  };
  process.on("uncaughtException", crash).once("exit", exit);
  try {
    return (await untilSettled("main", main())) || Number(process.exitCode ?? 0);
  } finally {
    process.off("uncaughtException", crash).off("exit", exit);
  }
}
