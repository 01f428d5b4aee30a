// The store's types, for the modules that TypeScript checks. state.mjs says what each part holds.
export type State = Record<string, any>;

export function getState(): State;
export function setState(changes: State): void;
export function watch(keys: string[], listener: (now: State, before: State) => void): () => void;
export function useSession<Part>(select: (state: State) => Part): Part;
