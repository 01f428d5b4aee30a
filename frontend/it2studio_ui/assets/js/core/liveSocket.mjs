// @ts-check
// The socket of api/routes/live.py. Several questions may be on their way at once, so a long
// round trip delays the answers without making them fewer.
import { addressOf } from "./address.mjs";
import { changesBetween } from "./changes.mjs";
import { readReply } from "./liveReplies.mjs";

const MOST_CHANGES = 100;
// Enough for 60 answers a second over a round trip of 100 ms. More would queue on a narrow link.
const MOST_UNANSWERED = 6;
// A mouse may report a thousand moves a second.
const LEAST_GAP_MS = 12;
// A connection that was cut on the way never says so.
const PATIENCE_MS = 5000;
const FIRST_REST_MS = 2000;
const LONGEST_REST_MS = 300_000;

/** @typedef {{ design: object, ask: object, compact: boolean }} Question */

export class LiveSocket {
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {object | null} The design as the server has it. */
  #sent = null;
  /** @type {{ id: number, question: Question }[]} */
  #unanswered = [];
  /** @type {ArrayBuffer | null} */
  #unread = null;
  #count = 0;
  #sentAt = -Infinity;
  #restMs = FIRST_REST_MS;
  #restsUntil = 0;
  #watchdog = 0;

  /**
   * @param {(question: any, reply: any) => void} onAnswer
   * @param {() => void} onChange  Called when it opens, closes, or has room for a question again.
   */
  constructor(onAnswer, onChange) {
    this.onAnswer = onAnswer;
    this.onChange = onChange;
  }

  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /** The last question, unless it has been answered. */
  get awaited() {
    return this.#unanswered.at(-1)?.question;
  }

  /** Starts to connect, unless it has failed lately. A proxy may refuse every socket. */
  open() {
    if (this.#socket || performance.now() < this.#restsUntil) return;
    const address = new URL(addressOf("/api/v1/live"), location.href);
    address.protocol = address.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(address));
    socket.binaryType = "arraybuffer";
    socket.onclose = () => this.#close();
    socket.onmessage = ({ data }) => {
      // Of the answers that came while the page was busy, only the last is worth drawing.
      if (!this.#unread) setTimeout(() => this.#read());
      this.#unread = data;
    };
  }

  /**
   * The milliseconds until it takes another question. Infinity: `onChange` will tell.
   * @param {number} gapMs  The least time between two questions.
   */
  wait(gapMs) {
    if (this.#unanswered.length >= MOST_UNANSWERED) return Infinity;
    return this.#sentAt + Math.max(gapMs, LEAST_GAP_MS) - performance.now();
  }

  /** @param {Question} question */
  send(question) {
    const { design, ask, compact } = question;
    const changes = changesBetween(this.#sent, design, MOST_CHANGES);
    const id = (this.#count += 1);
    this.#socket?.send(JSON.stringify({ id, changes, ask, compact }));
    [this.#sent, this.#sentAt] = [design, performance.now()];
    if (this.#unanswered.push({ id, question }) === 1) this.#watch();
  }

  #watch() {
    clearTimeout(this.#watchdog);
    if (this.#unanswered.length) this.#watchdog = setTimeout(() => this.#close(), PATIENCE_MS);
  }

  #read() {
    if (!this.#unread) return;
    const { id, reply } = readReply(this.#unread);
    const answered = this.#unanswered.find((each) => each.id === id);
    this.#unanswered = this.#unanswered.filter((each) => each.id > id);
    [this.#unread, this.#restMs] = [null, FIRST_REST_MS];
    this.#watch();
    this.onAnswer(answered?.question, reply);
    this.onChange();
  }

  #close() {
    if (!this.#socket) return;
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
    [this.#socket, this.#sent, this.#unread, this.#unanswered] = [null, null, null, []];
    this.#restsUntil = performance.now() + this.#restMs;
    this.#restMs = Math.min(4 * this.#restMs, LONGEST_REST_MS);
    this.#watch();
    this.onChange();
  }
}
