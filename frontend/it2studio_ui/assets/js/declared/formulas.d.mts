// The types of formulas.mjs, which the backend writes from the declarations in design/shapes.
import type { Formulas } from "../portable/grades.mjs";

/** By the shape's name. The list of points is not among them. */
export const FORMULAS: Record<string, Formulas>;
export const JOINING_METHODS: string[];
export const SCORE_TIE: number;
