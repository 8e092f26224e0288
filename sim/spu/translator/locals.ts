// The locals of a region's function, by name.
//
// No SPU register passes from block to block in a local, so each block takes the same ones again. V8 compiles a function
// in a time that grows with its locals times its branches.

import { TYPE } from "../../wasm.ts";

/** Local 0 is the function's parameter. */
export const LABEL = 0;
/** These last for the whole function. */
export const [NODE, BUDGET_LEFT, OUTCOME] = [1, 2, 3];

export class FunctionLocals {
  readonly types: number[] = [NODE, BUDGET_LEFT, OUTCOME].map(() => TYPE.i32);
  private readonly named = new Map<string | number, number>();
  private readonly words = { type: TYPE.i32, indexes: [] as number[], used: 0 };
  private readonly vectors = { type: TYPE.v128, indexes: [] as number[], used: 0 };

  startBlock(): void {
    this.named.clear();
    this.words.used = this.vectors.used = 0;
  }

  /** The local for the preferred word of an SPU register. */
  wordOf(register: number): number {
    return this.find(~register, this.words);
  }

  word(name: string): number {
    return this.find(name, this.words);
  }

  /** A number names an SPU register. */
  vector(name: string | number): number {
    return this.find(name, this.vectors);
  }

  private find(name: string | number, pool: { type: number; indexes: number[]; used: number }): number {
    let index = this.named.get(name);
    if (index === undefined) {
      if (pool.used === pool.indexes.length) pool.indexes.push(this.types.push(pool.type));
      index = pool.indexes[pool.used++];
      this.named.set(name, index);
    }
    return index;
  }
}
