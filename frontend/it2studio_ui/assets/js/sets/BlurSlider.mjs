import Choice from "../controls/Choice.mjs";
import { LockMark } from "../controls/Locked.mjs";
import { latestWins } from "../core/api.mjs";
import { abandon, edit, edited, offerUndo, preview } from "../core/editing.mjs";
import { lockOn, withLockedParts } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { clamp, ends, span } from "../core/numbers.mjs";
import { h, Mantine, useMemo, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { affectedBy } from "./setEdits.mjs";
import { isBlurred } from "./shapes.mjs";

const setsOf = (design) =>
  [...design.inputs, ...design.outputs].flatMap(({ sets = [], categories }) =>
    categories ? [] : sets,
  );

/** Roughly the amount of the `blur` edit that would give these sets: it places the thumb. */
function blurOf(sets) {
  const flanks = (points) => span(points.slice(0, 2)) + span(points.slice(2));
  const amounts = sets.map((set) => {
    const [narrow, wide] =
      set.shape === "trapezoid" ? [set.lower ?? set.upper, set.upper].map(flanks) : ends(set.sigma);
    return wide > narrow
      ? (2 * (wide - narrow)) / (wide + narrow)
      : 4 * (1 - (set.lower_height ?? 1));
  });
  return clamp(amounts.reduce((sum, amount) => sum + amount, 0) / (amounts.length || 1), 0, 1);
}

/** The parts of the design that blurring and collapsing may change. */
function unlocked(design, locks) {
  const free = (side) => design[side].filter((_, index) => !lockOn([side, index], locks));
  const rules = lockOn(["rules", 0, "then"], locks) ? [] : design.rules;
  return { inputs: free("inputs"), outputs: free("outputs"), rules };
}

function isType2(design) {
  const interval = (consequent) => Array.isArray(consequent) || Boolean(consequent.lower);
  return (
    setsOf(design).some(isBlurred) ||
    design.inputs.some((input) => Array.isArray(input.noise_sigma)) ||
    design.rules.some((rule) => Object.values(rule.then).some(interval))
  );
}

/** What the slider blurs: { sets, details of the edit, label of its undo step, name }. */
function reachOf(scope, design, free, place) {
  if (scope === "design") {
    const sets = setsOf(free);
    const name = sets.length < setsOf(design).length ? "the unlocked sets" : "all sets";
    return { sets, details: { kind: "blur" }, label: "Blur the sets", name };
  }
  const { side, variable } = place;
  const owner = design[side][variable];
  const { target, whose } =
    scope === "variable" ? { target: { side, variable }, whose: owner.name } : affectedBy(place);
  const sets = target.sets?.map((index) => owner.sets[index]) ?? owner.sets;
  return { sets, details: { kind: "blur_sets", ...target }, label: `Blur ${whose}`, name: whose };
}

/** Returns `blur(reach, amount, released)`, which previews as the thumb moves, then commits. */
function blurrer(done) {
  let held = null;
  const show = latestWins(async () => {
    if (held === null) return;
    const design = await edited({ design: getState().committed, edit: held });
    const { locks, committed } = getState();
    if (held !== null) preview(withLockedParts(locks, committed, design));
  });
  return ({ details, label }, amount, released) => {
    held = released ? null : { ...details, amount };
    // The release says what is wrong, if anything is.
    if (!released) return show().catch(() => {});
    const made = edit({ ...details, amount }, label, { merge: true, aroundLocks: true });
    made.catch(notifyError).then(() => {
      if (held !== null) return;
      abandon();
      done(amount);
    });
  };
}

/** Blurs every set. If it is `scoped`, it can be kept to the edited variable or the selected sets. */
export default function BlurSlider({ scoped = false }) {
  const design = useSession((state) => state.committed);
  const place = useSession((state) => (scoped ? state.selection : null));
  useSession((state) => state.aids.mirror); // It adds to the selected sets.
  // Selecting several sets turns the slider to them, and one alone turns it back.
  const [scopes, setScopes] = useState({ one: "design", several: "selection" });
  const count = place?.others ? "several" : "one";
  const scope = place ? scopes[count] : "design";
  const locks = useSession((state) => state.locks);
  const free = unlocked(design, locks);
  const reach = reachOf(scope, design, free, place);
  const lock =
    place && (scope !== "design" || !reach.sets.length)
      ? lockOn([place.side, place.variable], locks)
      : undefined;
  const [held, setHeld] = useState(null);
  const blur = useMemo(
    () => blurrer((amount) => setHeld((now) => (now / 100 === amount ? null : now))),
    [],
  );
  const move = (released) => (percent) => {
    setHeld(percent);
    blur(reach, percent / 100, released);
  };
  const collapse = () =>
    edit({ kind: "collapse" }, "Collapse to type-1", { aroundLocks: true }).then(
      () =>
        offerUndo(
          isType2(getState().committed)
            ? "Collapsed all that is not locked."
            : "Collapsed to type-1.",
        ),
      notifyError,
    );
  function remark() {
    if (lock) return h(LockMark, { reason: lock }, "Locked");
    if (scope !== "design") return h("span", { className: "why" }, `Only ${reach.name}`);
    const look = { variant: "subtle", size: "compact-xs" };
    if (isType2(free))
      return h(Mantine.Button, { ...look, onClick: collapse }, "Collapse to type-1");
    const advice = isType2(design) ? "Blurs what is not locked" : "Type-1: slide for type-2";
    return h("span", { className: "why" }, advice);
  }
  return h(
    "div",
    { className: "row blur" },
    place
      ? h(Choice, {
          label: "What to blur",
          value: scope,
          options: [
            ["design", "Blur all"],
            ["variable", `Blur ${place.side.slice(0, -1)}`],
            ["selection", "Blur selected"],
          ],
          onChoose: (chosen) => setScopes({ ...scopes, [count]: chosen }),
        })
      : h("span", { className: "caption" }, "Blur"),
    h(Mantine.Slider, {
      className: "grow",
      size: "sm",
      disabled: Boolean(lock),
      thumbLabel: `Blur of ${reach.name}`,
      label: (percent) => (percent ? `${percent}%` : "type-1"),
      value: held ?? Math.round(100 * blurOf(reach.sets)),
      onChange: move(false),
      onChangeEnd: move(true),
    }),
    remark(),
  );
}
