import Choice from "../controls/Choice.mjs";
import { latestWins } from "../core/api.mjs";
import { abandon, edit, edited, offerUndo, preview } from "../core/editing.mjs";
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

function isType2(design) {
  const interval = (consequent) => Array.isArray(consequent) || Boolean(consequent.lower);
  return (
    setsOf(design).some(isBlurred) ||
    design.inputs.some((input) => Array.isArray(input.noise_sigma)) ||
    design.rules.some((rule) => Object.values(rule.then).some(interval))
  );
}

/** What the slider blurs: { sets, details of the edit, label of its undo step, name }. */
function reachOf(scope, design, place) {
  if (scope === "design")
    return {
      sets: setsOf(design),
      details: { kind: "blur" },
      label: "Blur the sets",
      name: "all sets",
    };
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
    const request = { design: getState().committed, edit: held };
    const design = await edited(request);
    if (held !== null) preview(design);
  });
  return ({ details, label }, amount, released) => {
    held = released ? null : { ...details, amount };
    // The release says what is wrong, if anything is.
    if (!released) return show().catch(() => {});
    const made = edit({ ...details, amount }, label, { merge: true });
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
  const reach = reachOf(scope, design, place);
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
    edit({ kind: "collapse" }, "Collapse to type-1").then(
      () => offerUndo("Collapsed to type-1."),
      notifyError,
    );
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
      thumbLabel: `Blur of ${reach.name}`,
      label: (percent) => (percent ? `${percent}%` : "type-1"),
      value: held ?? Math.round(100 * blurOf(reach.sets)),
      onChange: move(false),
      onChangeEnd: move(true),
    }),
    scope !== "design"
      ? h("span", { className: "why" }, `Only ${reach.name}`)
      : isType2(design)
        ? h(
            Mantine.Button,
            { variant: "subtle", size: "compact-xs", onClick: collapse },
            "Collapse to type-1",
          )
        : h("span", { className: "why" }, "Type-1: slide for type-2"),
  );
}
