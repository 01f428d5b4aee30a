// @ts-check
// The grammar of formula/parsing.py. A formula becomes a list of steps, and is never run as code.
import { FORMULA_LIMITS, FUNCTIONS, OPERATORS_OF_FORMULAS } from "../declared/formulas.mjs";
import { formulaTokens } from "./formulaTokens.mjs";

/** @import { Token } from "./formulaTokens.mjs" */
/** @typedef {(values: number[], point: number[]) => number} Step */

/** @type {Record<string, number>} */
const CONSTANTS = { pi: Math.PI, "\u03c0": Math.PI, e: Math.E };
/** @type {Record<string, string>} */
const TURNED = { ">": "<", ">=": "<=" };
const SHOWN_LETTERS = 12;

/** In lower case, and without accents. @param {string} name */
const plainLetters = (name) => name.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/** A formula in `names`. Throws a sentence that points at the character, if it cannot be read. */
export class Formula {
  /** Each use of a name, with its place in `names`. @type {[Token, number][]} */
  uses = [];
  /** @type {Step[]} */
  #steps = [];
  /** @type {number[]} */
  #values = [];
  #text;
  #names;
  /** The next is the last. @type {Token[]} */
  #tokens;
  #depth = 0;
  #result;

  /** @param {string} text @param {string[]} names */
  constructor(text, names) {
    if (Array.from(text).length > FORMULA_LIMITS.longest)
      throw new Error(`A formula may have at most ${FORMULA_LIMITS.longest} characters.`);
    this.#text = text;
    this.#names = names;
    this.#tokens = formulaTokens(text).toReversed();
    this.#result = this.#expression();
    if (this.#ahead.kind !== "end") throw this.#unexpected("an operator");
  }

  /** Its value for a value of each name: NaN where it is undefined. @param {number[]} point */
  at(point) {
    const [steps, values] = [this.#steps, this.#values];
    for (let place = 0; place < steps.length; place += 1)
      values[place] = steps[place](values, point);
    return values[this.#result];
  }

  get #ahead() {
    return this.#tokens[this.#tokens.length - 1];
  }

  /** Takes the next token and gives its text, if that is one of `texts`. @param {string[]} texts */
  #take(...texts) {
    return this.#sees(...texts) ? this.#tokens.pop()?.text : undefined;
  }

  /** @param {string[]} texts */
  #sees(...texts) {
    return this.#ahead.kind !== "quoted" && texts.includes(this.#ahead.text);
  }

  /** @param {Token} token @param {string} reason */
  #error({ start, kind }, reason) {
    const rest = Array.from(this.#text.slice(start));
    const shown =
      rest.slice(0, SHOWN_LETTERS).join("") + (rest.length > SHOWN_LETTERS ? "\u2026" : "");
    const place = `character ${Array.from(this.#text).length - rest.length + 1}, "${shown}"`;
    return new Error(`At ${kind === "end" ? "the end" : place}: ${reason}`);
  }

  /** @param {string} wanted */
  #unexpected(wanted) {
    const token = this.#ahead;
    if (this.#sees('"')) return this.#error(token, "this quotation mark is never closed.");
    if (this.#sees(",") && /^\p{Nd}/u.test(this.#text.slice(token.end)))
      return this.#error(token, `expected ${wanted}. Write decimals with a point.`);
    const isOperand = !["sign", "end"].includes(token.kind) || this.#sees("(");
    const hint = this.#sees("=") ? " To compare, write ==." : isOperand && " To multiply, write *.";
    return this.#error(token, `expected ${wanted}.${hint || ""}`);
  }

  /** Takes the token that opens a level. @template Value @param {() => Value} read */
  #nested(read) {
    if (this.#depth === FORMULA_LIMITS.deepest)
      throw this.#error(this.#ahead, `a formula may be nested at most ${this.#depth} deep.`);
    this.#tokens.pop();
    this.#depth += 1;
    const value = read();
    this.#depth -= 1;
    return value;
  }

  /** From here on, methods give the place of a step. @param {Step} step */
  #add(step) {
    return this.#steps.push(step) - 1;
  }

  /** @param {string} name @param {number[]} operands */
  #apply(name, ...operands) {
    const operation = OPERATORS_OF_FORMULAS[name] ?? FUNCTIONS[name];
    const [a, b = a, c = a] = operands;
    return this.#add((values) => operation(values[a], values[b], values[c]));
  }

  /** @param {number} value */
  #number(value) {
    return this.#add(() => value);
  }

  /** @param {number} first @param {number} second */
  #both(first, second) {
    return this.#apply("if", first, this.#apply("!=", second, this.#number(0)), this.#number(0));
  }

  /** @returns {number} */
  #expression() {
    let value = this.#conjunction();
    while (this.#take("or")) {
      const other = this.#apply("!=", this.#conjunction(), this.#number(0));
      value = this.#apply("if", value, this.#number(1), other);
    }
    return value;
  }

  #conjunction() {
    let value = this.#negation();
    while (this.#take("and")) value = this.#both(value, this.#negation());
    return value;
  }

  /** @returns {number} */
  #negation() {
    if (!this.#sees("not")) return this.#comparison();
    return this.#nested(() => this.#apply("==", this.#negation(), this.#number(0)));
  }

  #comparison() {
    let left = this.#sum();
    const tests = [];
    for (let sign; (sign = this.#take("<", "<=", ">", ">=", "==", "!="));) {
      const right = this.#sum();
      tests.push(
        TURNED[sign] ? this.#apply(TURNED[sign], right, left) : this.#apply(sign, left, right),
      );
      left = right;
    }
    return tests.length ? tests.reduce((all, test) => this.#both(all, test)) : left;
  }

  #sum() {
    let value = this.#product();
    for (let sign; (sign = this.#take("+", "-"));)
      value = this.#apply(sign, value, this.#product());
    return value;
  }

  #product() {
    let value = this.#factor();
    for (let sign; (sign = this.#take("*", "/"));) value = this.#apply(sign, value, this.#factor());
    return value;
  }

  /** @returns {number} */
  #factor() {
    let negates = false;
    for (let sign; (sign = this.#take("+", "-"));) negates = negates !== (sign === "-");
    const base = this.#operand();
    const value = this.#sees("^")
      ? this.#nested(() => this.#apply("^", base, this.#factor()))
      : base;
    return negates ? this.#apply("negate", value) : value;
  }

  #operand() {
    const token = this.#ahead;
    if (this.#sees("(")) return this.#bracketed(false)[0];
    if (token.kind === "sign" || token.kind === "end")
      throw this.#unexpected("a number, a name or an opening bracket");
    this.#tokens.pop();
    const { kind, text } = token;
    if (kind === "number" && !Number.isFinite(Number(text)))
      throw this.#error(token, "this number is too large.");
    if (kind === "number") return this.#number(Number(text));
    const isFunction = kind === "word" && Object.hasOwn(FUNCTIONS, text);
    if (isFunction && this.#sees("(")) return this.#call(token);
    const exact = this.#names.indexOf(text);
    const place =
      exact < 0
        ? this.#names.findLastIndex((name) => name.normalize() === text.normalize())
        : exact;
    if (place >= 0) {
      this.uses.push([token, place]);
      return this.#add((_, point) => point[place]);
    }
    if (kind === "word" && Object.hasOwn(CONSTANTS, text)) return this.#number(CONSTANTS[text]);
    if (isFunction) throw this.#error(token, `this function needs brackets, as in ${text}(x).`);
    const [noun, known] = this.#sees("(")
      ? ["function", Object.keys(FUNCTIONS)]
      : ["name", this.#names];
    const meant = known.find((name) => plainLetters(name).startsWith(plainLetters(text)));
    const hint = meant === undefined ? "" : ` Did you mean "${meant}"?`;
    throw this.#error(token, `there is no ${noun} "${text}".${hint}`);
  }

  /** @param {boolean} isList */
  #bracketed(isList) {
    const values = this.#nested(() => {
      const found = [this.#expression()];
      while (isList && this.#take(",")) found.push(this.#expression());
      return found;
    });
    if (!this.#take(")")) throw this.#unexpected("a closing bracket");
    return values;
  }

  /** @param {Token} token */
  #call(token) {
    const [name, given] = [token.text, this.#bracketed(true)];
    if (["min", "max"].includes(name) && given.length > 1)
      return given.reduce((a, b) => this.#apply(name, a, b));
    const wanted = FUNCTIONS[name].length;
    if (given.length === wanted) return this.#apply(name, ...given);
    const counted = `${wanted} argument${wanted > 1 ? "s" : ""}`;
    throw this.#error(token, `this function takes ${counted}, not ${given.length}.`);
  }
}
