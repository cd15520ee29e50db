const UTF_8 = new TextDecoder();

/** Decodes bytes in a known charset. */
export function decode(bytes: Uint8Array, charset: string): string {
  if (charset === "utf-8") return UTF_8.decode(bytes);
  // Several versions of Node read windows-1252 as Latin-1, unless they are asked for a stream.
  return new TextDecoder(charset).decode(bytes, { stream: charset === "windows-1252" });
}

/** The standard name of a charset, if the runtime can decode it. */
export function supportedCharset(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
