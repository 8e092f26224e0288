// The one wrapper around the writes to standard output and standard error.

export type Stream = NodeJS.WriteStream;

/** `write` does the write, and says whether the stream can take more. */
export type WriteHook = (stream: Stream, data: string | Uint8Array, write: () => boolean) => boolean;

/** Node queues what a full pipe cannot take for its event loop, where a run never comes. So a write must wait instead. */
export function waitWhenFull(stream: Stream): void {
  (stream as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
}

/** Passes every write to the two streams through `hook`, until the returned function is called. */
export function hookWrites(hook: WriteHook): () => void {
  const restorers = [process.stdout, process.stderr].map((stream: Stream) => {
    const { write } = stream;
    stream.write = (...args: unknown[]): boolean =>
      hook(stream, args[0] as string | Uint8Array, () => Reflect.apply(write, stream, args));
    return () => {
      stream.write = write;
    };
  });
  return () => {
    for (const restore of restorers) restore();
  };
}
