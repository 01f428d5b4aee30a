// Files between the user's computer and the API.
import { addressOf } from "../core/address.mjs";
import { ApiError, ServerAway } from "../core/api.mjs";

export const TABLE_TYPES = ".csv,.tsv,.txt,.dat,.data,.xlsx,.xlsm,.xls,.ods";
export const DESIGN_TYPES = ".json,.fis,.t2fis,.mat,.fcl,.fll,.html,.htm";
export const DESIGN_CHOOSER = "design-chooser";
const MOST_MEGABYTES = 50;

/** Asks for a design file, which the header's Open menu then opens. */
export const chooseDesignFile = () => document.getElementById(DESIGN_CHOOSER)?.click();

export const isMatlab = (format) => ["fis", "t2fis", "mat"].includes(format);

export const isTable = (file) =>
  TABLE_TYPES.split(",").some((ending) => file.name.toLowerCase().endsWith(ending));

/** Posts `file` as the body, and returns the JSON reply. A list in `query` repeats its key. */
export async function postFile(path, file, query = {}) {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`A file may be at most ${MOST_MEGABYTES} MB; this one is larger.`);
  const pairs = Object.entries({ filename: file.name, ...query }).flatMap(([key, values]) =>
    [values ?? []].flat().map((value) => [key, value]),
  );
  const body = await file.arrayBuffer();
  const address = addressOf(`/api/v1${path}?${new URLSearchParams(pairs)}`);
  const reply = await fetch(address, { method: "POST", body }).catch(() => null);
  if (!reply) throw new ServerAway();
  const content = await reply.json().catch(() => ({}));
  if (!reply.ok) throw new ApiError(reply.status, content);
  return content;
}

export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(new Error("The file can no longer be read. Choose it again."));
    reader.readAsDataURL(file);
  });
}

export const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** Hands `content` to the user as a download. */
export function saveFile(filename, content, type) {
  // Without the mark, Excel takes a CSV file's names to be in the local code page.
  const mark = type === "text/csv" ? ["\ufeff"] : [];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([...mark, content], { type }));
  link.download = filename;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
