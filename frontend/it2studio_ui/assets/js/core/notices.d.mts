// The types of notices.mjs, for the modules that TypeScript checks.
export interface Notice {
  message: string;
  tone: "note" | "error";
  /** It is offered for as long as `applies` holds, if there is one. */
  action: {
    label: string;
    run: () => unknown;
    applies?: (state: { committed: unknown }) => boolean;
  } | null;
}

export function dismiss(notice: Notice): void;
export function notify(message: string, options?: Partial<Omit<Notice, "message">>): void;
export function notifyError(error: Error): void;
