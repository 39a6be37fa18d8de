export const SPEED_LIMITS = {
  /** Characters in a speed expression. */
  expressionLength: 2000,
  /** Parentheses inside one another in a speed expression. */
  expressionDepth: 64,
  /** Nodes in the wavefront's grid, at 16 bytes each in every solver thread. */
  gridNodes: 20_000_000,
} as const;
