// @ts-check
import Choice from "../../controls/Choice.mjs";
import { fieldsOver } from "../../controls/fields.mjs";
import { call, patiently } from "../../core/api.mjs";
import { offerUndo, propose } from "../../core/editing.mjs";
import { h, Mantine, useState } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import Remarks, { problemItems } from "../../exchange/Remarks.mjs";
import { MOST_INPUTS, openInLoop, suggestLoop } from "../suggesting.mjs";

const READY_MADE = [
  ["fuzzy-pid-it2", "A new type-2 fuzzy PID"],
  ["scheduled-pid", "A new PID with scheduled gains"],
];

/**
 * The ways to take the plant that `request` reads as. With `isNew`, the design has no loop yet.
 * @param {{ request: object | null, isNew: boolean, onDone?: () => void }} props
 */
export default function TakePlant({ request, isNew, onDone }) {
  const { name, inputs, classifier } = useSession((state) => state.committed);
  const controllers = [
    ...(inputs.length <= MOST_INPUTS && !classifier ? [["", `My design, ${name}`]] : []),
    ...READY_MADE,
  ];
  const [example, setExample] = useState(controllers[0][0]);
  const [wishes, setWishes] = useState(/** @type {Record<string, number | undefined>} */ ({}));
  const [pressed, setPressed] = useState(/** @type {{ busy?: string, error?: Error }} */ ({}));
  const { number } = fieldsOver(wishes, (key, value) => {
    setWishes((now) => ({ ...now, [key]: value }));
    setPressed({});
  });

  /** @param {object} plant */
  function suggest(plant) {
    const { set_point, low, high } = wishes;
    if ((low === undefined) !== (high === undefined))
      throw new Error("Give both the least and the most control signal, or neither.");
    const details = { plant, set_point, limits: low === undefined ? undefined : [low, high] };
    return example ? openInLoop(example, details) : suggestLoop(details, "Choose a plant");
  }
  /** @param {object} plant */
  async function keepLoop(plant) {
    await propose(["control", "plant"], plant, "Change the plant");
    offerUndo("The plant has changed. Your loop and scenarios are as they were.");
  }
  /** @type {(text: string, variant: string, take: (plant: object) => Promise<void>) => unknown} */
  const button = (text, variant, take) => {
    async function onClick() {
      setPressed({ busy: text });
      try {
        await take((await patiently(() => call("POST", "/control/plant", request))).plant);
        setPressed({});
        onDone?.();
      } catch (error) {
        setPressed({ error: /** @type {Error} */ (error) });
      }
    }
    const loading = pressed.busy === text;
    const disabled = !loading && (!request || Boolean(pressed.busy));
    return h(Mantine.Button, { variant, onClick, loading, disabled }, text);
  };
  return h(
    "div",
    { className: "take-plant stack" },
    h(
      "div",
      { className: "row wraps top" },
      isNew &&
        h(Choice, {
          caption: "Controller",
          className: "controller",
          value: example,
          options: controllers,
          onChoose: setExample,
        }),
      number("set_point", "Set point", "automatic"),
      number("low", "Least control", "automatic"),
      number("high", "Most control", "automatic"),
      h(
        "div",
        { className: "row beside-fields" },
        !isNew && button("Keep my loop", "default", keepLoop),
        button(isNew ? "Close the loop" : "Use with a new loop", "filled", suggest),
      ),
    ),
    h(
      "p",
      { className: "why" },
      isNew
        ? "The sample time, the gains, a PID to compare with and the scenarios are chosen to suit the plant."
        : "A new loop replaces your sample time, gains, limits, PID and scenarios with ones that suit this plant. Undo brings yours back.",
    ),
    pressed.error && h(Remarks, { items: problemItems(pressed.error), role: "alert" }),
  );
}
