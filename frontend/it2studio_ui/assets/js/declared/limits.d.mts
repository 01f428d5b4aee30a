// The types of limits.mjs, which the backend writes from design/limits.py.

/** By the names that they have there. */
export const LIMITS: Record<string, number>;
