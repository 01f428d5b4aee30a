// The types of worker.mjs, which javascript_modules.py joins from the modules beside it.

/** The script of a Web Worker that answers as replies.mjs does. */
export const WORKER: string;
