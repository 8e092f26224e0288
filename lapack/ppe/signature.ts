// The signature of each routine, as read from the table. It drives calls, their checks, the declarations and lapack.h.

import { once } from "../../sim/once.ts";
import { type Formula, parseFormula, type Variable } from "./formula.ts";
import { TABLE } from "./table/index.ts";
import type { Properties, Row } from "./table/row.ts";

export type NumberType = "float" | "double" | "complex" | "doublecomplex";
export type ValueType = NumberType | "int" | "logical" | "char" | "text" | "callback";
export type Intent = "in" | "out" | "inout" | "work";

/** How many elements an array has. */
export interface Size {
  /** The table's words: for a vector its count, or its least and its most; for a matrix its rows and its columns. */
  readonly texts: readonly string[];
  readonly formulas: readonly Formula[];
  /** For a matrix, the argument that is its leading dimension. */
  readonly leading?: { readonly name: string; readonly value: Formula };
  /** For a workspace whose length the caller chooses, the argument that gives it, such as "lwork". */
  readonly chosenBy?: string;
  /** Whether it depends on a result, such as the number of eigenvalues found. */
  readonly dependsOnResult: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly type: ValueType;
  readonly intent: Intent;
  /** Only an array has one. */
  readonly extent: Size | undefined;
  /** An array or an output scalar, which a caller passes as a typed array. */
  readonly byReference: boolean;
}

export interface Signature extends Properties {
  readonly name: string;
  readonly library: "lapack" | "blas";
  readonly isAuxiliary?: boolean;
  /** A few enquiries have none. */
  readonly precision?: NumberType;
  /** Without INFO. */
  readonly parameters: readonly Parameter[];
  /** Whether Fortran passes INFO after the parameters. */
  readonly hasInfo: boolean;
  readonly returns: ValueType | undefined;
  readonly flops?: Formula;
}

/** The arguments that give the lengths of WORK, RWORK and IWORK. */
export const WORKSPACE_LENGTHS = ["lwork", "lrwork", "liwork"] as const;

const PRECISIONS: Readonly<Record<string, NumberType>> = { s: "float", d: "double", c: "complex", z: "doublecomplex" };
const INTENTS: Readonly<Record<string, Intent>> = { in: "in", out: "out", inout: "inout", scratch: "work" };
const PARAMETER = /^(?:(out|inout|scratch) )?(\w+) (\w+)(?:\[(.*)\])?$/;
const INFO = "out int info";

/** Cuts a size at its commas, but not at those between a function's operands. */
function splitSize(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (letter === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += letter;
  }
  return parts.map((part) => part.trim());
}

function parseSize(name: string, text: string, variables: ReadonlyMap<string, Variable>): Size {
  const [first, columns, leading = `ld${name}`] = splitSize(text);
  const texts = columns === undefined ? first.split(" to ") : [first, columns];
  return {
    texts,
    formulas: texts.map((each) => parseFormula(each, variables)),
    leading: columns === undefined ? undefined : { name: leading, value: parseFormula(leading, variables) },
    chosenBy: WORKSPACE_LENGTHS.find((length) => length === text),
    dependsOnResult: text.includes("found("),
  };
}

function parse(name: string, group: string, { names: _, parameters: list, returns, flops, ...rest }: Row): Signature {
  // A function that gives an index has its precision in second place, as IDAMAX does.
  const precision = PRECISIONS[name[name[0] === "i" ? 1 : 0]];
  const special = { T: precision, real: isSingle(precision) ? "float" : "double", function: "callback" };
  const typeOf = (word: string): ValueType => (special[word as keyof typeof special] ?? word) as ValueType;
  const texts = list.replace(/\s+/g, " ").split("; ");
  const hasInfo = texts.at(-1) === INFO;
  const fields = texts.filter((text) => text !== INFO).map((text) => PARAMETER.exec(text) as string[]);
  const variables = new Map(
    fields.map(([, intent, , name], position) => [name, { position, isOutput: intent === "out" }]),
  );
  const parameters = fields.map(([, intent = "in", type, name, size]) => ({
    name,
    type: typeOf(type),
    intent: INTENTS[intent],
    extent: size === undefined ? undefined : parseSize(name, size, variables),
    byReference: intent !== "in" || size !== undefined,
  }));
  return {
    ...rest,
    name,
    library: group === "blas" ? "blas" : "lapack",
    isAuxiliary: group === "auxiliary",
    precision,
    parameters,
    hasInfo,
    checksArguments: rest.checksArguments ?? (hasInfo || group === "blas"),
    returns: returns === undefined ? undefined : typeOf(returns),
    flops: flops === undefined ? undefined : parseFormula(flops, variables),
  };
}

const ROUTINES: ReadonlyMap<string, { readonly row: Row; signature(): Signature }> = new Map(
  Object.entries<readonly (readonly Row[])[]>(TABLE).flatMap(([group, files]) =>
    files
      .flat()
      .flatMap((row) =>
        row.names.split(" ").map((name) => [name, { row, signature: once(() => parse(name, group, row)) }] as const),
      ),
  ),
);

/** Every routine that a program can call. */
export function routineNames(): string[] {
  return [...ROUTINES].filter(([, { row }]) => !row.private).map(([name]) => name);
}

export function findSignature(name: string): Signature | undefined {
  return ROUTINES.get(name)?.signature();
}

/** For a name that our own code supplies. */
export function signatureOf(name: string): Signature {
  const signature = findSignature(name);
  if (!signature) throw new Error(`The table has no routine "${name}".`);
  return signature;
}

/** Where a parameter stands, from 0, or -1. */
export function positionOf({ parameters }: Signature, name: string): number {
  return parameters.findIndex((parameter) => parameter.name === name);
}

/** The parameters of the SELECT function that `signature` takes: one eigenvalue, in parts. */
export function selectParameters(signature: Signature): { names: string[]; type: NumberType } {
  const type = signature.precision as NumberType;
  const [simple, generalized] = isComplex(type) ? ["w", "alpha beta"] : ["wr wi", "alphar alphai beta"];
  return { names: (positionOf(signature, "selctg") >= 0 ? generalized : simple).split(" "), type };
}

export function isComplex(type: ValueType | undefined): boolean {
  return type === "complex" || type === "doublecomplex";
}

export function isSingle(type: ValueType | undefined): boolean {
  return type === "float" || type === "complex";
}
