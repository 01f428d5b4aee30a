// The types of shapes.mjs, which the backend writes from the declarations in design/shapes.

/** An upper or lower function, as the design file has it. */
export type Curve = { shape: string } & Record<string, any>;

/** The path of a number within a curve. */
export type Key = [string, ...number[]];

export interface Parameter {
  key: Key;
  title: string;
  role: "position" | "width" | "slope" | "exponent" | "grade";
  isFoot: boolean;
  /** Where on the axis its handle is. `side` is 1 or -1, towards the middle of the range. */
  handle(curve: Curve, side: number): number;
  /** Its value when the handle is at `x`. */
  dragged(curve: Curve, side: number, x: number): number;
}

export interface FormulaShape {
  title: string;
  /** Whether its parameters are one rising list, `points`. */
  listed: boolean;
  straight: boolean;
  /** The name of the shape that it becomes in a mirror. */
  mirrorImage: string;
  parameters: Parameter[];
}

/** By name, in the order in which they are offered. The list of points has only a title. */
export const SHAPES: Record<string, FormulaShape | { title: string }>;
