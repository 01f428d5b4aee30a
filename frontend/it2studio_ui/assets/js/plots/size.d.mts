import type { RefObject } from "react";

export function useSize(): [RefObject<any>, { width: number; height: number }];
