// @ts-check
import Failure, { NOT_DRAWN } from "./Failure.mjs";
import { Component, h, useEffect } from "./react.mjs";
import { watch } from "./state.mjs";

/** @param {{ onRetry: () => void }} props */
function NotDrawn({ onRetry }) {
  // The design may be the cause, so an undo or another design tries again.
  useEffect(() => watch(["committed"], onRetry), [onRetry]);
  return h(Failure, { ...NOT_DRAWN, onRetry });
}

/** Keeps an error in drawing its children from the rest of the page. */
export default class Boundary extends Component {
  state = { failed: false };
  retry = () => this.setState({ failed: false });

  static getDerivedStateFromError() {
    return { failed: true };
  }

  render() {
    return this.state.failed ? h(NotDrawn, { onRetry: this.retry }) : this.props.children;
  }
}
