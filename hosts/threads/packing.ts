// Typed arrays pass between threads as bare buffers. Deno's `postMessage` looks at each element of an array, which for
// 4 MB takes over a second.

const KINDS = { Uint8Array, Uint32Array };

interface PackedArray {
  packedKind: keyof typeof KINDS;
  buffer: ArrayBuffer;
  byteOffset: number;
  length: number;
}

/** Small arrays may lie in a buffer that others share, so they are always copied. */
const COPIED_BYTES = 64 * 1024;

/** The arguments for `postMessage`. With `givesBuffers`, large arrays are handed over, and are empty afterwards. */
export function pack(message: unknown, givesBuffers: boolean): [message: unknown, transfer: ArrayBuffer[]] {
  const buffers = new Set<ArrayBuffer>();
  const packed = mapped(message, (value) => {
    if (!(value instanceof Uint8Array || value instanceof Uint32Array)) return;
    const packedKind = value instanceof Uint8Array ? "Uint8Array" : "Uint32Array";
    const { buffer, byteOffset, length } = givesBuffers && value.byteLength > COPIED_BYTES
      ? value
      : new KINDS[packedKind](value);
    buffers.add(buffer as ArrayBuffer);
    return { packedKind, buffer, byteOffset, length };
  });
  return [packed, [...buffers]];
}

export function unpack<Message>(message: unknown): Message {
  return mapped(message, (value) => {
    const { packedKind, buffer, byteOffset, length } = value as PackedArray;
    return buffer instanceof ArrayBuffer ? new KINDS[packedKind](buffer, byteOffset, length) : undefined;
  }) as Message;
}

/** A copy of plain data, in which `replace` may put something in the place of any object. */
function mapped(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapped(each, replace));
  return replace(value) ??
    Object.fromEntries(Object.entries(value).map(([name, member]) => [name, mapped(member, replace)]));
}
