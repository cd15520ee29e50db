// CRC-32 arithmetic for joining a short prefix and suffix to a long payload without reading the payload again.
// Values are polynomials over GF(2) in gzip's reflected order: the top bit is x^0.
const POLYNOMIAL = 0xedb88320 | 0;
const ONE = 1 << 31;

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = timesX(crc);
  return crc;
});

/** The CRC after `bytes[start..end)` follow whatever gave `crc`. For a few bytes this beats a native call. */
export function extendCrc(crc: number, bytes: Uint8Array, start: number, end: number): number {
  let state = ~crc;
  for (let i = start; i < end; i++) state = TABLE[(state ^ bytes[i]) & 0xff] ^ (state >>> 8);
  return ~state;
}

/** The operator that moves a CRC past `length` further bytes: x^(8 * length). */
export function shiftOperator(length: number): number {
  let operator = ONE;
  for (let power = ONE >>> 8, rest = length; rest > 0; rest >>>= 1, power = multiply(power, power)) {
    if (rest & 1) operator = multiply(operator, power);
  }
  return operator;
}

/** The CRC of two parts in a row, from their own CRCs and the second part's shift operator. */
export function combineCrcs(first: number, second: number, secondShift: number): number {
  return multiply(first, secondShift) ^ second;
}

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bits = a | 0, term = b; bits !== 0; bits <<= 1, term = timesX(term)) product ^= term & (bits >> 31);
  return product;
}

function timesX(value: number): number {
  return (value >>> 1) ^ (POLYNOMIAL & -(value & 1));
}
