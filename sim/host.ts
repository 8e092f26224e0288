// All that the simulator asks of Node. Another host, such as a browser, replaces this file alone.
//
// Inside the program a path has one form: absolute, with forward slashes, and on Windows with a capital drive letter.
// TypeScript's `fileName` has that form too. Every path that comes from a user or from Node goes through `absolutePath`
// before it is compared or stored. Node's file functions take this form on every system.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import type Zlib from "node:zlib";
import type TypeScript from "typescript";
import { InputError } from "./errors.ts";
import { formatBytes } from "./format.ts";

export { codeStamp, digest, readCache, writeCache } from "./host/cache.ts";
export { finishesWithin, readClangFile } from "./host/clang.ts";
export { environmentVariables, HOST_FILES, readInput } from "./host/files.ts";

function withForwardSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

function findPackageRoot(): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return existsSync(join(parent, "package.json")) ? parent : dirname(parent);
}

const PACKAGE_ROOT: string = findPackageRoot();

/** The path of a file that the package ships. */
export function packagePath(...parts: string[]): string {
  return withForwardSlashes(join(PACKAGE_ROOT, ...parts));
}

/** A path or a file URL, in the program's form. A relative path starts at the current folder. */
export function absolutePath(path: string | URL): string {
  return withForwardSlashes(path instanceof URL ? fileURLToPath(path) : resolve(path));
}

/** The path that `specifier` names when it stands in `file`. */
export function siblingPath(file: string, specifier: string): string {
  return withForwardSlashes(resolve(dirname(file), specifier));
}

/** The path from `folder` to `path`, with forward slashes, if `path` is inside it. */
export function pathInside(folder: string, path: string): string | undefined {
  const inner = withForwardSlashes(relative(folder, path));
  return inner === ".." || inner.startsWith("../") || isAbsolute(inner) ? undefined : inner;
}

/** A path as messages show it: from the current folder, or else from the package, if it is inside either. */
export function displayPath(path: string): string {
  return pathInside(PACKAGE_ROOT, path) ?? pathInside(process.cwd(), path) ?? withForwardSlashes(path);
}

export function fileExists(path: string): boolean {
  return existsSync(path);
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The names in a folder, in order. */
export function listFolder(path: string): string[] {
  return readdirSync(path).sort();
}

/** Why a file operation failed, in words. */
export function fileErrorReason(error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: "there is no such file or folder",
    ENOTDIR: "part of the path is not a folder",
    EACCES: "permission is denied",
    EISDIR: "it is a folder",
    ENOSPC: "the disk is full",
  };
  return reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;
}

/** The files that this process has read. It is the process's own state, like its current folder. */
const inputs = new Set<string>();

/** Keeps every output of this process from replacing a file. `readBytes` and `readText` do so by themselves. */
export function noteInput(path: string): void {
  inputs.add(absolutePath(path));
}

/** For a process that runs one command after another. */
export function forgetInputs(): void {
  inputs.clear();
}

export function inputPaths(): string[] {
  return [...inputs];
}

export function readBytes(path: string, limit: number): Uint8Array {
  noteInput(path);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > limit) throw new Error(`it is larger than the limit of ${formatBytes(limit)}`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${displayPath(path)}: ${fileErrorReason(error)}.`);
  }
}

/** Reads UTF-8, or UTF-16 that has a byte-order mark. */
export function readText(path: string, limit: number): string {
  const bytes = readBytes(path, limit);
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

export function environmentVariable(name: string): string | undefined {
  return process.env[name];
}

export function writeOutput(stream: "stdout" | "stderr", data: string | Uint8Array): void {
  process[stream].write(data);
}

/** Few runs need zlib, so it is loaded only now. */
export function gzip(text: string): Uint8Array {
  const { gzipSync }: typeof Zlib = createRequire(import.meta.url)("node:zlib");
  return gzipSync(text, { level: 3 });
}

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("base64");
}

export function fromBase64(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, "base64"));
}

/** The places in an error's stack that lie in the user's own files, as "file:line". */
export function ownFrames({ stack = "" }: Error): string[] {
  return [...stack.matchAll(/^\s+at (?:.*?\()?((?:file:\/\/\/?|\/|[A-Za-z]:[\\/]|\\\\).*):(\d+):\d+\)?$/gm)].flatMap(
    ([, location, line]) => {
      const path = absolutePath(location.startsWith("file:") ? new URL(location) : location);
      const isOurs = pathInside(packagePath("dist"), path) !== undefined || path.includes("/node_modules/commander/");
      return isOurs ? [] : [`${displayPath(path)}:${line}`];
    },
  );
}

/** Loads the `typescript` package, which is slow enough to put off until it is needed. */
export function loadTypeScript(): typeof TypeScript {
  return createRequire(import.meta.url)("typescript");
}

/** Node 20 keeps relaxed SIMD, and with it the fused multiply-add, behind a flag. */
export function enableRelaxedSimd(): void {
  if (Number.parseInt(process.versions.v8, 10) < 12) setFlagsFromString("--experimental-wasm-relaxed-simd");
}

/** Before Node 24, V8 passes over a module's branch hints unless it is told to use them. */
export function enableBranchHints(): void {
  if (Number.parseInt(process.versions.v8, 10) < 13) setFlagsFromString("--experimental-wasm-branch-hinting");
}
