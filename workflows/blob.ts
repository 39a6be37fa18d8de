/**
 * Holds one chunk of a large problem or packing as its input, which workers read from its history. It has nothing to
 * do, and ends so that Temporal deletes it after the namespace's retention.
 */
export async function blob(_chunk: Uint8Array): Promise<void> {}
