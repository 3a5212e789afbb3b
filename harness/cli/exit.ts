export const EXIT = {
  ok: 0,
  unexpected: 1,
  badInput: 2,
  noDevice: 3,
  undecided: 4,
  /** A fault in Rasterproof itself, as in sysexits.h. */
  bug: 70,
} as const;
