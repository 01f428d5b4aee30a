// React and Mantine come from Dash's own bundles, so our components share their theme.
export const {
  createContext,
  createElement: h,
  Children,
  Component,
  Fragment,
  memo,
  useCallback,
  useContext,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} = window.React;

export const Mantine = window.MantineCore;
export const MantineHooks = window.MantineHooks;

/** Joins the class names that are truthy. */
export const classes = (...names) => names.filter(Boolean).join(" ");
