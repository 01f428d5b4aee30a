export default function clippedLabels() {
  const SLACK = 1.5; // pixels
  const ARROW = 16; // of a drop-down list
  const pen = document.createElement("canvas").getContext("2d");
  const isSeen = (element) =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

  /** Whether `box` reaches past the window, or past an element around it that hides what does. */
  function isCut(box, element) {
    const axes = [
      { overflow: "overflowX", start: "left", end: "right", slack: SLACK },
      // A line's box is taller than its letters.
      { overflow: "overflowY", start: "top", end: "bottom", slack: 4 },
    ];
    return axes.some(({ overflow, start, end, slack }) => {
      for (let around = element; around !== document.body; around = around.parentElement) {
        const [style, frame] = [getComputedStyle(around), around.getBoundingClientRect()];
        if (/auto|scroll/.test(style[overflow])) return false;
        if (style[overflow] !== "visible" && style.display !== "inline") {
          if (frame.width <= 1 || frame.height <= 1) return false; // For screen readers only.
          if (box[start] < frame[start] - slack || box[end] > frame[end] + slack) return true;
        }
        if (style.position === "fixed") break;
      }
      return start === "left" && (box.left < -slack || box.right > innerWidth + slack);
    });
  }

  function isTextCut(node) {
    const range = document.createRange();
    range.selectNodeContents(node);
    const box = range.getBoundingClientRect();
    const isShortened = node.parentElement instanceof SVGElement && node.data.endsWith("…");
    return box.width > 0 && (isShortened || isCut(box, node.parentElement));
  }

  const shownIn = (control) =>
    control.matches("select")
      ? (control.selectedOptions[0]?.text ?? "")
      : control.value || control.placeholder;

  function isControlCut(control) {
    const style = getComputedStyle(control);
    // A box that is being typed in scrolls, and at rest a copy of its text may stand in for it.
    if (control === document.activeElement || style.color === "rgba(0, 0, 0, 0)") return false;
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const arrow = control.matches("select") && style.appearance !== "none" ? ARROW : 0;
    const padding = parseFloat(style.paddingLeft) + parseFloat(style.paddingRight);
    return pen.measureText(shownIn(control)).width > control.clientWidth - padding - arrow + SLACK;
  }

  const texts = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) texts.push(walker.currentNode);
  // A box that holds an address or a list, to be copied or edited, scrolls its text.
  const controls = document.querySelectorAll(
    "select, input:is(:not([type]), [type=text], [type=search]):not([readonly], .point-list *)",
  );
  return [
    ...texts
      .filter((node) => node.data.trim() && isSeen(node.parentElement) && isTextCut(node))
      .map((node) => node.data.trim()),
    ...[...controls].filter((each) => isSeen(each) && isControlCut(each)).map(shownIn),
  ];
}
