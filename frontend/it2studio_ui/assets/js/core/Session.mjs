import { openNew } from "../saving/opening.mjs";
import { navigate } from "./address.mjs";
import { notify } from "./notices.mjs";
import { useEffect } from "./react.mjs";
import { setState } from "./state.mjs";

const COMMANDS = { openNew, navigate, notify, setState };

/** Carries out what callbacks ask for through session.py. */
export default function Session({ command }) {
  useEffect(() => {
    if (command) COMMANDS[command.name](...command.arguments);
  }, [command?.nonce]);
  return null;
}
