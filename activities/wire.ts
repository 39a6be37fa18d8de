import { decode, ExtensionCodec, encode } from "@msgpack/msgpack";

/** A value as MessagePack. Temporal sends a Uint8Array as binary only if it is a whole argument or result. */
export type Packed<T> = Uint8Array & { readonly holds?: T };

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 0,
  encode: (value) => (value instanceof Float64Array ? new Uint8Array(value.slice().buffer) : null),
  // It copies, because the bytes need not be aligned.
  decode: (bytes) => new Float64Array(new Uint8Array(bytes).buffer),
});

export function pack<T>(value: T): Packed<T> {
  return encode(value, { extensionCodec, ignoreUndefined: true });
}

export function unpack<T>(bytes: Packed<T>): T {
  return decode(bytes, { extensionCodec }) as T;
}
