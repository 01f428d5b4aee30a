// @ts-check
import { DEFAULT_METHOD, METHODS } from "../declared/methods.mjs";

/**
 * The declaration of an output method; with no name, of the default.
 * @param {string} [name]
 */
export function methodNamed(name = DEFAULT_METHOD.name) {
  if (!Object.hasOwn(METHODS, name)) throw new Error(`There is no output method "${name}".`);
  return METHODS[name];
}

/** @param {{ inference?: { method?: string } }} design */
export const methodOf = (design) => methodNamed(design.inference?.method);
