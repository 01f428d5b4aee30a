// @ts-check
import Dialog from "../controls/Dialog.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import EmbedLesson from "./EmbedLesson.mjs";

/** @param {{ lesson: { slug: string, title: string } }} props The rest are the button's. */
export default function EmbedButton({ lesson, ...look }) {
  const [opened, setOpened] = useState(false);
  return h(
    Fragment,
    null,
    h(Mantine.Button, { ...look, onClick: () => setOpened(true) }, "Embed"),
    opened &&
      h(
        Dialog,
        { title: "Embed this lesson", onClose: () => setOpened(false) },
        h(EmbedLesson, { lessons: [lesson] }),
      ),
  );
}
