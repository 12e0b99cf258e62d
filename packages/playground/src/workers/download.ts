/** Parts of the page that are fetched after it has opened, when the network may have gone. */
export class NotLoaded extends Error {}

/** Resolves when the whole body has come. */
export async function download(address: string): Promise<Blob> {
  const body = await fetch(address)
    .then((response) => (response.ok ? response.blob() : undefined))
    .catch(() => undefined);
  if (body === undefined) throw new NotLoaded();
  return body;
}

/** Keeps what `load` gives. After a failure, the next call tries again. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}
