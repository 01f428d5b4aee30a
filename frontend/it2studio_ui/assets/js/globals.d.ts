// What Dash's bundles put on `window`.
import type * as React from "react";

/** Checks the props that are given, and not that all are: untyped components mark none optional. */
type CreateElement = <Props extends object = Record<string, unknown>>(
  type: string | React.JSXElementConstructor<Props> | React.ExoticComponent<Props>,
  props?: (NoInfer<Partial<Props>> & React.Attributes) | null,
  ...children: unknown[]
) => React.ReactElement;

declare global {
  interface Window {
    React: Omit<typeof React, "createElement"> & { createElement: CreateElement };
    ReactDOM: Record<string, any>;
    MantineCore: Record<string, any>;
    MantineHooks: Record<string, any>;
    Plotly: Record<string, any>;
    it2studio_ui: object;
  }
}
