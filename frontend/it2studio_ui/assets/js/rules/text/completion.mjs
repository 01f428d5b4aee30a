// @ts-check
// What may come next in a sentence. The server reads the text; this only follows it far enough to
// offer names, so that it is instant and works while the server is away.

/**
 * @typedef {{ name: string, sets?: { name: string }[] }} Variable
 * @typedef {{ inputs: Variable[], outputs: Variable[], classifier?: { target: string } }} Variables
 * @typedef {{ text: string, name?: string, next: () => Option[], isLast?: boolean }} Option
 */

const MOST_OFFERED = 40;
const PLAIN = /^[\p{L}_][\p{L}\p{M}\p{N}_]*( [\p{L}_][\p{L}\p{M}\p{N}_]*)*$/u;
const KEYWORD = /(^| )(if|when|then|and|or|not|is|always|with|any|none)( |$)/i;
const LABEL = /^\s*((rule|r)? ?\d+ ?[.):])?/i;
const SYMBOLS = { is: ["==", "~=", "="], and: ["&", ","], or: ["|"], then: ["=>"] };

/** @type {(name: string, next: Option["next"], isLast?: boolean) => Option} */
function named(name, next, isLast = false) {
  const text = PLAIN.test(name) && !KEYWORD.test(name) ? name : JSON.stringify(name);
  return { text, name, next, isLast };
}

/** @type {(variables: Variable[], after: Option["next"], isLast: boolean) => Option[]} */
function clauses(variables, after, isLast) {
  return variables.map(({ name, sets = [] }) => {
    const names = () => sets.map((set) => named(set.name, after, isLast));
    const terms = () => (sets.length ? [...names(), { text: "not", next: names }] : []);
    return named(name, () => [{ text: "is", next: terms }]);
  });
}

/** How a sentence may begin, and from each beginning how it may go on. @param {Variables} design */
function openings({ inputs, outputs, classifier }) {
  const classes = () => outputs.map(({ name }) => named(name, () => [], true));
  /** @returns {Option[]} */
  const consequents = () =>
    classifier
      ? [...classes(), named(classifier.target, () => [{ text: "is", next: classes }])]
      : clauses(
          outputs,
          () => (outputs.length > 1 ? [{ text: "and", next: consequents }] : []),
          true,
        );
  /** @returns {Option[]} */
  const conditions = () => clauses(inputs, joiners, false);
  const joiners = () => [
    ...(inputs.length > 1 ? ["and", "or"] : []).map((text) => ({ text, next: conditions })),
    { text: "then", next: consequents },
  ];
  return [{ text: "if", next: conditions }, ...conditions(), { text: "always", next: consequents }];
}

/** @type {(option: Option) => string[]} */
function spellings({ text, name }) {
  const others = name ?? SYMBOLS[/** @type {keyof typeof SYMBOLS} */ (text)] ?? [];
  return [text, others].flat().map((spelling) => spelling.toLowerCase());
}

/** @type {(typed: string, spelling: string) => boolean} Whether typing has gone on past it. */
const hasPassed = (typed, spelling) =>
  typed.startsWith(spelling) &&
  (/^[=&|,~]/.test(spelling) || /^[^\p{L}\p{N}_]/u.test(typed.slice(spelling.length)));

/**
 * The words that could stand at the end of `line`, and the `typed` beginning that they replace.
 * @param {string} line
 * @param {Variables} design
 * @returns {{ typed: string, options: Option[] }}
 */
export function completions(line, design) {
  let options = /** @type {Option[]} */ (openings(design));
  let typed = line.replace(LABEL, "");
  for (;;) {
    typed = typed.replace(/^[\s()]+/, "");
    const lower = typed.toLowerCase();
    const begun = options.filter((option) => spellings(option).some((s) => s.startsWith(lower)));
    const [passed] = options
      .flatMap((option) => spellings(option).map((spelling) => ({ option, spelling })))
      .filter(({ spelling }) => hasPassed(lower, spelling))
      .sort((a, b) => b.spelling.length - a.spelling.length);
    // After "low " the sentence goes on, though "low medium" begins the same way.
    if (passed && (!begun.length || lower.trimEnd() === passed.spelling)) {
      typed = typed.slice(passed.spelling.length);
      options = passed.option.next();
      continue;
    }
    // A number or a line is no option, and the next output may follow it.
    const afterValue = !begun.length && /\bthen\b/i.test(line) && typed.match(/^.*?\sand\s/i);
    if (!afterValue) return { typed, options: begun.slice(0, MOST_OFFERED) };
    typed = typed.slice(afterValue[0].length);
    options = openings(design).at(-1)?.next() ?? [];
  }
}
