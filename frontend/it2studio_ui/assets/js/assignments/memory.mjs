// What this browser remembers of assignments, as a teacher and as a student.
import { recall, remember } from "../saving/memory.mjs";

/** By assignment id: { title, key }. */
export const taught = () => recall("assignments.taught") ?? {};

export function noteTaught(id, record) {
  remember("assignments.taught", { ...taught(), [id]: record });
}

export function forgetTaught(id) {
  const others = Object.entries(taught()).filter(([each]) => each !== id);
  remember("assignments.taught", Object.fromEntries(others));
}

/** By the id of the student's copy: { assignment, submitted }, the latter being a revision. */
const copies = () => recall("assignments.copies") ?? {};

export const recordOfCopy = (designId) =>
  Object.hasOwn(copies(), designId) ? copies()[designId] : null;

export const copiesNotHandedIn = () =>
  Object.values(copies()).filter(({ submitted }) => !submitted).length;

export const copyFor = (assignment) =>
  Object.keys(copies()).findLast((designId) => copies()[designId].assignment === assignment);

export function noteCopy(designId, record) {
  remember("assignments.copies", { ...copies(), [designId]: record });
}

export const routeOf = (assignment) => `/assignments/${encodeURIComponent(assignment)}`;
export const bearing = (key) => ({ Authorization: `Bearer ${key}` });
