// @ts-check
// Typed rules wait in the session's `ruleText`, which drafts keep, until they are in the design.
import { call, patiently } from "../../core/api.mjs";
import { commit, offerUndo } from "../../core/editing.mjs";
import { notify } from "../../core/notices.mjs";
import { counted } from "../../core/numbers.mjs";
import { canonical } from "../../core/objects.mjs";
import { getState, setState, watch } from "../../core/state.mjs";

/**
 * @typedef {{ line: number, message: string }} Remark
 * @typedef {Remark & { start: number, end: number, replacement: string | null }} Problem
 * @typedef {{ design: any, problems: Problem[], notes: Remark[] }} Reading
 */

/** @type {(a: any[], b: any[]) => boolean} */
export const sameRules = (a, b) => a === b || canonical(a) === canonical(b);

/**
 * What the server makes of `text`, with places counted as JavaScript counts them.
 * @type {(design: any, text: string) => Promise<Reading>}
 */
export async function readText(design, text) {
  /** @type {Reading} */
  const reading = await call("POST", "/rules/read", { design: { ...design, rules: [] }, text });
  if (!reading.problems.length || !/[\ud800-\udbff]/.test(text)) return reading;
  const points = [...text];
  const place = (/** @type {number} */ at) => points.slice(0, at).join("").length;
  const problems = reading.problems.map((each) => ({
    ...each,
    start: place(each.start),
    end: place(each.end),
  }));
  return { ...reading, problems };
}

/** @param {string} text */
export function keepText(text) {
  const { ruleText, committed } = getState();
  setState({ ruleText: { text, rules: ruleText?.rules ?? committed.rules } });
}

export function discardText() {
  const { ruleText, opening } = getState();
  const isFree = () => getState().opening === opening && !getState().ruleText;
  setState({ ruleText: null });
  const run = () => isFree() && setState({ ruleText });
  notify("Discarded the text.", { action: { label: "Undo", run } });
}

/** @returns {Promise<void>} */
const endOfDrag = () =>
  new Promise((resume) => {
    if (!getState().dragging) return resume();
    const stop = watch(["dragging"], () => {
      stop();
      resume();
    });
  });

/**
 * Makes the typed text the design's rules, once the server is there. The text stays waiting if it
 * has faults, or if it or the rules change meanwhile.
 */
export async function applyText() {
  const { ruleText, committed } = getState();
  const isWanted = () =>
    getState().ruleText === ruleText && sameRules(getState().committed.rules, committed.rules);
  /** @type {any} */
  let design;
  /** @type {Reading | false} */
  let reading;
  do {
    reading = await patiently(
      () => ruleText && isWanted() && readText((design = getState().committed), ruleText.text),
    );
    await endOfDrag();
    if (!reading || !reading.design || !isWanted()) return;
  } while (getState().committed !== design);

  const { rules } = reading.design;
  if (!sameRules(rules, design.rules)) {
    commit({ ...design, rules }, "Edit the rules as text");
    if (getState().committed === design) return; // A lock has refused it, and said why.
    if (rules.length !== design.rules.length)
      offerUndo(
        `The design now has ${counted(rules.length, "rule")}. It had ${design.rules.length}.`,
      );
  }
  const appliedText = { text: ruleText.text, rules: getState().committed.rules };
  setState({ ruleText: null, appliedText, rule: null });
}
