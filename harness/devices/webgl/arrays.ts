/** The typed array that holds each of WebGL's data types. */
export const ARRAY_OF = {
  FLOAT: Float32Array,
  BYTE: Int8Array,
  UNSIGNED_BYTE: Uint8Array,
  SHORT: Int16Array,
  UNSIGNED_SHORT: Uint16Array,
  UNSIGNED_INT: Uint32Array,
  UNSIGNED_SHORT_5_6_5: Uint16Array,
  UNSIGNED_SHORT_4_4_4_4: Uint16Array,
  UNSIGNED_SHORT_5_5_5_1: Uint16Array,
} as const;
