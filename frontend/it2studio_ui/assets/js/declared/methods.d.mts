// The types of methods.mjs, which the backend writes from the declarations in design/methods.py.

export interface Method {
  name: string;
  title: string;
  /** Why one would choose it. */
  description: string;
  /** The fields of `inference` that it alone reads. */
  parameters: { name: string; role: string; default: number }[];
  /** It joins the fired sets on the output's sample points, and so takes only Zadeh rules. */
  joinsSets: boolean;
  givesInterval: boolean;
  /** Of a type-1 system it gives a weighted average. */
  averages: boolean;
  /** Of any system it gives the average that is weighted by lower + upper firing. */
  byMeanFiring: boolean;
  /** It adds a share of the lower type-1 system to a share of the upper one. */
  mixesBounds: boolean;
  /** A fit can start with it. */
  isMain: boolean;
}

/** By name, in the order in which they are offered. */
export const METHODS: Record<string, Method>;
export const DEFAULT_METHOD: Method;
