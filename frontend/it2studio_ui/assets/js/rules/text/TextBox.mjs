// @ts-check
import { h, Mantine, useEffect, useId, useLayoutEffect, useState } from "../../core/react.mjs";
import { getState } from "../../core/state.mjs";
import Backdrop, { lineAt, placeOf, reveal } from "./Backdrop.mjs";
import { completions } from "./completion.mjs";

/**
 * @typedef {import("./completion.mjs").Option} Option
 * @typedef {object} Offer
 * @property {Option[]} options
 * @property {number} start Where the text that an option replaces begins.
 * @property {number} active
 * @property {boolean} takesEnter Whether Enter chooses, and does not begin a line.
 */

/**
 * Puts `text` between two places as if it were typed, so that the browser's undo knows of it.
 * @type {(box: HTMLTextAreaElement, start: number, end: number, text: string) => void}
 */
export function typeOver(box, start, end, text) {
  box.focus();
  box.setSelectionRange(start, end);
  document.execCommand("insertText", false, text);
}

/** @type {(box: HTMLTextAreaElement, isAsked: boolean) => Offer | null} */
function offerAt({ value, selectionStart: caret }, isAsked) {
  const line = value.slice(value.lastIndexOf("\n", caret - 1) + 1, caret);
  if (!isAsked && (!line.trim() || /^[^\s)]/.test(value.slice(caret, caret + 1)))) return null;
  const { typed, options } = completions(line, getState().committed);
  const isWhole = options.some(({ text }) => text.toLowerCase() === typed.toLowerCase());
  if (options.length <= Number(isWhole)) return null;
  const takesEnter = isAsked || (typed !== "" && !isWhole);
  return { options, start: caret - typed.length, active: 0, takesEnter };
}

/**
 * A text area with line numbers, marks under faults, and completion of names and keywords.
 * @param {object} props
 * @param {React.RefObject<HTMLTextAreaElement | null>} props.box
 * @param {string} props.text
 * @param {{ start: number, end: number }[]} props.marks
 * @param {boolean} props.readOnly
 * @param {string} props.placeholder
 * @param {(text: string) => void} props.onType
 * @param {(line: number | null) => void} props.onCompleting Hears on which line names are offered.
 */
export default function TextBox({ box, text, marks, readOnly, placeholder, onType, onCompleting }) {
  const [offer, setOffer] = useState(/** @type {Offer | null} */ (null));
  const [anchor, setAnchor] = useState({});
  const id = useId();
  const [start, active] = [offer?.start, offer?.active];
  useLayoutEffect(() => {
    if (!box.current || start === undefined) return onCompleting(null);
    setAnchor(placeOf(box.current, start));
    onCompleting(lineAt(box.current, start));
  }, [box, start, onCompleting]);
  useEffect(() => {
    // The list of errors takes room from the box, and must not hide the line that is being typed.
    const area = /** @type {HTMLTextAreaElement} */ (box.current);
    const sizes = new ResizeObserver(
      () => area.matches(":focus") && reveal(area, area.selectionEnd),
    );
    sizes.observe(/** @type {Element} */ (area.closest(".text-box")));
    return () => sizes.disconnect();
  }, [box]);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);

  /** @param {Option} option */
  function choose({ text: word, isLast }) {
    if (!box.current || !offer) return;
    typeOver(box.current, offer.start, box.current.selectionEnd, isLast ? word : `${word} `);
    setOffer(isLast ? null : offerAt(box.current, false));
  }

  /** @param {React.KeyboardEvent<HTMLTextAreaElement>} event */
  function keyPressed(event) {
    const { key, ctrlKey, metaKey, shiftKey } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (event.nativeEvent.isComposing || readOnly) return;
    if (key === " " && ctrlKey) setOffer(offerAt(event.currentTarget, true));
    else if (!offer || ["Shift", "Backspace"].includes(key)) return;
    else if (ctrlKey || metaKey || (shiftKey && key.length > 1)) return setOffer(null);
    else if (step) {
      const count = offer.options.length;
      setOffer({ ...offer, active: (offer.active + step + count) % count, takesEnter: true });
    } else if (key === "Tab" || (key === "Enter" && offer.takesEnter))
      choose(offer.options[offer.active]);
    else return key.length > 1 && setOffer(null);
    event.preventDefault();
  }

  /** @param {React.ChangeEvent<HTMLTextAreaElement>} event */
  function changed({ target, nativeEvent }) {
    const { inputType } = /** @type {InputEvent} */ (nativeEvent);
    const isTyping = inputType === "insertText" || (offer && inputType === "deleteContentBackward");
    onType(target.value);
    setOffer(isTyping ? offerAt(target, false) : null);
  }

  const option = (/** @type {Option} */ each, /** @type {number} */ index) =>
    h(
      "li",
      {
        key: index,
        id: `${id}-${index}`,
        role: "option",
        "aria-selected": index === active,
        onClick: () => choose(each),
      },
      each.text,
    );
  return h(
    "div",
    { className: "text-box scrolls" },
    h(
      "div",
      { className: "sheet" },
      h(Backdrop, { text, marks }),
      h("textarea", {
        ref: box,
        value: text,
        readOnly,
        placeholder,
        spellCheck: false,
        autoCapitalize: "off",
        autoCorrect: "off",
        "aria-label": "Rules as text",
        "aria-invalid": marks.length > 0,
        "aria-autocomplete": "list",
        "aria-controls": offer ? id : undefined,
        "aria-activedescendant": offer ? `${id}-${active}` : undefined,
        onChange: changed,
        onKeyDown: keyPressed,
        onPointerDown: () => setOffer(null),
        onBlur: () => setOffer(null),
      }),
      offer &&
        h(
          Mantine.Popover,
          {
            key: JSON.stringify(anchor),
            opened: true,
            position: "bottom-start",
            offset: 2,
            withRoles: false,
            transitionProps: { duration: 0 },
          },
          h(Mantine.Popover.Target, null, h("span", { className: "anchor", style: anchor })),
          h(
            Mantine.Popover.Dropdown,
            {
              className: "completions",
              onMouseDown: (/** @type {Event} */ event) => event.preventDefault(),
            },
            h(
              "ul",
              { id, role: "listbox", "aria-label": "Completions" },
              offer.options.map(option),
            ),
          ),
        ),
    ),
  );
}
