// The types of formulas.mjs, which the backend writes from the declarations in design/shapes.
import type { Formulas } from "../portable/grades.mjs";

/** By the shape's name. The list of points is not among them. */
export const FORMULAS: Record<string, Formulas>;
export const JOINING_METHODS: string[];
export const SCORE_TIE: number;

/** The language of rules' formulas. A function's `length` is its number of arguments. */
export const OPERATORS_OF_FORMULAS: Record<string, (...operands: number[]) => number>;
export const FUNCTIONS: Record<string, (...operands: number[]) => number>;
export const SAME_SIGNS: Record<string, string>;
export const FORMULA_LIMITS: { longest: number; deepest: number; largest: number };
