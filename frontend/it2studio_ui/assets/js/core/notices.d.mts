// The types of notices.mjs, for the modules that TypeScript checks.
export interface Notice {
  message: string;
  tone: "note" | "error";
  action: { label: string; run: () => unknown } | null;
}

export function dismiss(notice: Notice): void;
export function notify(message: string, options?: Partial<Omit<Notice, "message">>): void;
export function notifyError(error: Error): void;
