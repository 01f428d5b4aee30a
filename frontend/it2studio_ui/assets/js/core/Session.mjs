import { openNew } from "../saving/opening.mjs";
import { navigate } from "./address.mjs";
import { commit, edit } from "./editing.mjs";
import { notify, notifyError } from "./notices.mjs";
import { Mantine, useEffect, useRef } from "./react.mjs";
import { getState, setState, subscribe } from "./state.mjs";

// What callbacks may ask for, through session.py, in the order in which it is done.
const COMMANDS = {
  openNew,
  commit,
  edit: (details, label) => edit(details, label).catch(notifyError),
  show: setState,
  navigate,
  notify,
};

/** Joins the store to Dash: its props mirror the state between drags, and carry commands back. */
export default function Session({ setProps, ...props }) {
  const scheme = Mantine.useComputedColorScheme("light", { getInitialValueInEffect: false });
  const sent = useRef({});
  const obeyed = useRef({});

  useEffect(() => {
    function mirror({ committed, point, view, document, dragging }) {
      if (dragging) return;
      const now = { design: committed, point, view, document, scheme };
      const changes = Object.entries(now).filter(([name, value]) => sent.current[name] !== value);
      sent.current = now;
      if (changes.length) setProps(Object.fromEntries(changes));
    }
    mirror(getState());
    return subscribe(() => mirror(getState()));
  }, [scheme]);

  useEffect(() => {
    for (const [name, run] of Object.entries(COMMANDS)) {
      const command = props[name];
      if (!command || obeyed.current[name] === command.nonce) continue;
      obeyed.current[name] = command.nonce;
      run(...command.arguments);
    }
  });
  return null;
}
