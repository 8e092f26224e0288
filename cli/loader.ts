// Module hooks for a user's PPE program: "cellsim" means this package from any folder, and TypeScript just runs.

import { statSync } from "node:fs";
import { createRequire, type LoadHook, type ResolveHook } from "node:module";
import { compileFunction } from "node:vm";
import { absolutePath, digest, loadTypeScript, readText } from "../sim/host.ts";
import { once } from "../sim/once.ts";
import { cachedBytes } from "../sim/toolchain/cache.ts";
import { MAX_MODULE_BYTES, transpile } from "./transpile.ts";

// Neither hook awaits anything, so each suits both of Node's ways to register them.

export const resolve: ResolveHook = (specifier, context, next) => {
  if (/^cellsim(\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  if (!specifier.startsWith(".") || !context.parentURL?.startsWith("file:")) return next(specifier, context);
  // TypeScript lets an import leave out ".ts", or write ".js" for it.
  const isFile = (name: string): boolean =>
    statSync(new URL(name, context.parentURL), { throwIfNoEntry: false })?.isFile() ?? false;
  const file = [specifier, `${specifier.replace(/\.js$/, "")}.ts`].find(isFile) ?? specifier;
  // The imports of a module that is evaluated again are evaluated again too.
  return next(file + new URL(context.parentURL).search, context);
};

/** Changes when the code that transpiles does. */
const tools: () => unknown[] = once(() =>
  ["./loader.js", "./transpile.js", "typescript"].map((name) => {
    const file = createRequire(import.meta.url).resolve(name);
    const { size, mtimeMs } = statSync(file);
    return [file, size, mtimeMs];
  }),
);

/** It is cached by content, so that a program that has not changed does not load TypeScript. */
function javaScriptOf(path: string): Uint8Array {
  const text = readText(path, MAX_MODULE_BYTES);
  return cachedBytes(digest(JSON.stringify(["PPE module", tools(), path, text])), () => {
    const options = { module: loadTypeScript().ModuleKind.ESNext, inlineSourceMap: true };
    return new TextEncoder().encode(transpile(path, text, options).outputText);
  });
}

/** As Node 22 decides it: a file that does not compile as CommonJS is a module. */
function hasModuleSyntax(path: string): boolean {
  try {
    compileFunction(readText(path, MAX_MODULE_BYTES), ["exports", "require", "module", "__filename", "__dirname"]);
    return false;
  } catch (error) {
    return error instanceof SyntaxError;
  }
}

export const load: LoadHook = (url, context, next) => {
  const path = url.startsWith("file:") ? absolutePath(new URL(url)) : "";
  if (/\.m?ts$/.test(path)) return { format: "module", source: javaScriptOf(path), shortCircuit: true };
  // Outside a package, Node 20 would take a .js file for CommonJS.
  const isModule = path.endsWith(".js") && !path.includes("/node_modules/") && hasModuleSyntax(path);
  return next(url, isModule ? { ...context, format: "module" } : context);
};
