import { call } from "../core/api.mjs";

let terms = null;

/** Every term of the glossary, fetched once. */
export function allTerms() {
  terms ??= call("GET", "/glossary").then(
    (reply) => reply.terms,
    () => {
      terms = null;
      return [];
    },
  );
  return terms;
}

const plain = (words) =>
  words
    .replace(/\(.*\)/, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

/** The entry for the first of `candidates` that is a term, or one of its other spellings. */
export async function termFor(candidates) {
  const entries = await allTerms();
  const matching = (words) =>
    entries.find(({ term, also }) => [term, ...also].some((name) => plain(name) === plain(words)));
  return candidates.map(matching).find(Boolean);
}
