import { latestWins } from "../core/api.mjs";
import { abandon, edit, edited, offerUndo, preview } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { clamp, ends } from "../core/numbers.mjs";
import { h, Mantine, useMemo, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { isBlurred } from "./shapes.mjs";

const setsOf = (design) =>
  [...design.inputs, ...design.outputs].flatMap((variable) => variable.sets ?? []);

/** Roughly the amount of the `blur` edit that would give these sets: it places the thumb. */
function blurOf(design) {
  const amounts = setsOf(design).map((set) => {
    if (set.shape !== "gaussian") return 4 * (1 - (set.lower_height ?? 1));
    const [narrow, wide] = ends(set.sigma);
    return (2 * (wide - narrow)) / (wide + narrow);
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

/** Returns `blur(amount, released)`, which shows the blur as the thumb moves and commits at the end. */
function blurrer(done) {
  let held = null;
  const show = latestWins(async () => {
    if (held === null) return;
    const request = { design: getState().committed, edit: { kind: "blur", amount: held } };
    const design = await edited(request);
    if (held !== null) preview(design);
  });
  return (amount, released) => {
    held = released ? null : amount;
    // The release says what is wrong, if anything is.
    if (!released) return show().catch(() => {});
    const made = edit({ kind: "blur", amount }, "Blur the sets", { merge: true });
    made.catch(notifyError).then(() => {
      if (held !== null) return;
      abandon();
      done(amount);
    });
  };
}

export default function BlurSlider() {
  const design = useSession((state) => state.committed);
  const [held, setHeld] = useState(null);
  const blur = useMemo(
    () => blurrer((amount) => setHeld((now) => (now / 100 === amount ? null : now))),
    [],
  );
  const move = (released) => (percent) => {
    setHeld(percent);
    blur(percent / 100, released);
  };
  const collapse = () =>
    edit({ kind: "collapse" }, "Collapse to type-1").then(
      () => offerUndo("Collapsed to type-1."),
      notifyError,
    );
  return h(
    "div",
    { className: "row blur" },
    h("span", { className: "caption" }, "Blur"),
    h(Mantine.Slider, {
      className: "grow",
      size: "sm",
      thumbLabel: "Blur of all sets",
      label: (percent) => (percent ? `${percent}%` : "type-1"),
      value: held ?? Math.round(100 * blurOf(design)),
      onChange: move(false),
      onChangeEnd: move(true),
    }),
    isType2(design)
      ? h(
          Mantine.Button,
          { variant: "subtle", size: "compact-xs", onClick: collapse },
          "Collapse to type-1",
        )
      : h("span", { className: "aside" }, "Type-1: slide for type-2"),
  );
}
