// Keeps the user's work in this browser. pages/state/keeping.py is the other side of the exchange.
//
// A record goes only when the user closes it or starts afresh. It has a revision: a tab that finds another
// revision than the one it knows writes a copy, and so two tabs never overwrite each other.

/** @typedef {{ id: string, body: string, parts: string[], revision: string, made: number }} Stored */
/**
 * @typedef {object} Desk
 * @property {string} body
 * @property {string[]} parts
 * @property {number} edition counts its changes
 * @property {string | null} opened the revision that it was opened from
 */
/** @typedef {{ id: string, revision: string, edition: number }} Known */
/** @typedef {{ desk?: string, solved?: string[], era?: string | null }} Place the graph and settings on show */
/**
 * @typedef {object} Message
 * @property {string} token names the server's session, which is new after a restart
 * @property {boolean} wipes
 * @property {boolean} isListed whether the server knows which records there are
 * @property {boolean} isWhole whether nothing is too large to keep
 * @property {string | null} failure as the server has heard of it
 * @property {{ identity: string, start: number } | null} wanted
 * @property {Record<string, Desk>} desks
 * @property {Record<string, string>} parts only those that were not sent before
 * @property {string[]} closed
 * @property {Place | null} place
 */
/** @typedef {Record<string, unknown>} Answer */
/** @typedef {(name: string, value: unknown) => void} Tell */

const PLACE = "ccc-place";
const ERA = "ccc-era"; // changes when the user starts afresh
const CLOSED = "ccc-closed"; // the ids of the records that were closed last
const CONNECTION = "data-test-connection-state";
const PATIENCE = 2000; // an answer that the server has not taken up is sent again, at twice the wait each time
const SLICE = 3_000_000; // characters

const shared = /** @type {{ cccKeeper?: Keeper }} */ (globalThis);
const randomText = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** @type {<Value>(request: IDBRequest<Value>) => Promise<Value>} */
const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {(desks: IDBObjectStore) => Promise<Stored[]>} */
const allOf = (desks) => answerTo(desks.getAll());

/** What is damaged reads as empty. @param {string | null} text */
function parsed(text) {
  try {
    return Object(JSON.parse(text ?? "{}"));
  } catch {
    return {};
  }
}

/** @type {(value: unknown) => string[]} */
const listed = (value) => (Array.isArray(value) ? value : []);
const closedRecords = () => listed(parsed(localStorage.getItem(CLOSED)));

/** A new page holds nothing of the old one, not even a file in its uploader. */
const openAfresh = () => location.replace(location.pathname);

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * @template Value
 * @param {(desks: IDBObjectStore, parts: IDBObjectStore) => Promise<Value>} work done all or not at all
 */
async function transact(work) {
  if (!database) {
    const opening = indexedDB.open("ccc-explorer", 1);
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore("desks", { keyPath: "id" });
      opening.result.createObjectStore("parts");
    };
    database = answerTo(opening);
  }
  const transaction = (await database).transaction(["desks", "parts"], "readwrite");
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const done = work(transaction.objectStore("desks"), transaction.objectStore("parts"));
  done.catch(() => transaction.abort()).catch(() => {}); // it may have ended already
  return (await Promise.all([done, ended]))[0];
}

/** The exchange with one session of the server. */
class Exchange {
  /** @type {Map<string, Known>} by the server's identity of a desk */
  #known = new Map();
  /** @type {Map<string, string>} parts that have come, and are not stored yet */
  #parts = new Map();
  /** @type {Answer | undefined} */
  #listing;
  /** @type {{ identity: string, revision: string, text: string } | undefined} */
  #sending;
  isSaved = false;

  /** @param {string} token @param {string | null} era */
  constructor(token, era) {
    this.token = token;
    this.era = era;
  }

  /** @type {(message: Message) => Promise<Answer>} what the server must be told */
  async answer(message) {
    this.isSaved = false;
    for (const [digest, text] of Object.entries(message.parts)) this.#parts.set(digest, text);
    this.#listing ??= await this.#list();
    // With nothing to list, the page is spared a redraw.
    if (!message.isListed && this.#listing.listing) return this.#listing;
    const answer = await this.#save(message);
    this.isSaved = !answer.lacks;
    if (message.place) this.#savePlace(message.place);
    return message.wanted ? { ...answer, ...(await this.#slice(message.wanted)) } : answer;
  }

  async #list() {
    const records = (await transact(allOf)).sort((one, other) => one.made - other.made);
    const places = [sessionStorage, localStorage].map((storage) => parsed(storage.getItem(PLACE)));
    const [own, last] = places.map((place) => ((place.era ?? null) === this.era ? place : {}));
    const place = { ...last, ...own, solved: last.solved };
    for (const { id, revision } of records) this.#known.set(id, { id, revision, edition: 0 });
    const listing = records.map(({ id, body }) => {
      const { title, source, steps, truths } = parsed(body);
      return [id, { title, source, steps, truths }];
    });
    const isEmpty = !records.length && !place.settings && !place.welcomed && !place.solved?.length;
    return isEmpty ? {} : { listing, place };
  }

  /** @type {(wanted: { identity: string, start: number }) => Promise<Answer>} */
  async #slice({ identity, start }) {
    if (!start || this.#sending?.identity !== identity) {
      this.#sending = await transact(async (desks, parts) => {
        const record = /** @type {Stored | undefined} */ (await answerTo(desks.get(identity)));
        if (!record) return undefined;
        const found = listed(record.parts).map(async (digest) => [digest, await answerTo(parts.get(digest))]);
        const whole = { body: record.body, parts: Object.fromEntries(await Promise.all(found)) };
        return { identity, revision: record.revision, text: JSON.stringify(whole) };
      });
    }
    if (!this.#sending) return { gone: [identity] };
    const { revision, text } = this.#sending;
    const end = Math.min(start + SLICE, text.length);
    return { slice: { identity, revision, start, end, size: text.length, text: text.slice(start, end) } };
  }

  /** @type {(message: Message) => Promise<Answer>} */
  async #save(message) {
    const known = new Map(this.#known);
    const [lacks, gone] = /** @type {string[][]} */ ([[], []]);
    await transact(async (desks, parts) => {
      const stored = new Map((await allOf(desks)).map((record) => [record.id, record]));
      const present = new Set(await answerTo(parts.getAllKeys()));
      if (localStorage.getItem(ERA) !== this.era) return;
      for (const [identity, desk] of Object.entries(message.desks)) {
        if (desk.opened && !known.get(identity)?.edition)
          known.set(identity, { id: identity, revision: desk.opened, edition: 0 });
        const mine = known.get(identity);
        const theirs = stored.get(mine?.id ?? identity);
        if (mine && desk.edition <= mine.edition) {
          if (theirs) continue;
          if (closedRecords().includes(mine.id)) {
            gone.push(identity);
            continue;
          }
        }
        const absent = desk.parts.filter((digest) => !present.has(digest));
        const lacking = absent.filter((digest) => !this.#parts.has(digest));
        lacks.push(...lacking);
        if (lacking.length) continue;
        for (const digest of absent) parts.put(this.#parts.get(digest), digest);
        const id = theirs && theirs.revision !== mine?.revision ? randomText() : (mine?.id ?? identity);
        const made = stored.get(id)?.made ?? Date.now();
        const record = { id, body: desk.body, parts: desk.parts, revision: randomText(), made };
        desks.put(record);
        stored.set(id, record);
        known.set(identity, { id, revision: record.revision, edition: desk.edition });
      }
      for (const identity of message.closed) {
        const mine = known.get(identity);
        // What another tab has changed since, the user has not seen here, so it stays.
        if (!mine || stored.get(mine.id)?.revision !== mine.revision) continue;
        desks.delete(mine.id);
        stored.delete(mine.id);
        localStorage.setItem(CLOSED, JSON.stringify([...closedRecords().slice(-99), mine.id]));
      }
      const needed = new Set([...stored.values()].flatMap((record) => listed(record.parts)));
      for (const digest of present) if (!needed.has(String(digest))) parts.delete(digest);
    });
    this.#known = known;
    if (!lacks.length) this.#parts.clear();
    return { ...(lacks.length && { lacks }), ...(gone.length && { gone }) };
  }

  /** @param {Place} place */
  #savePlace(place) {
    if (localStorage.getItem(ERA) !== this.era) return;
    const desk = place.desk && (this.#known.get(place.desk)?.id ?? place.desk);
    const elsewhere = listed(parsed(localStorage.getItem(PLACE)).solved);
    const solved = [...new Set([...elsewhere, ...listed(place.solved)])];
    const text = JSON.stringify({ ...place, desk, solved, era: this.era });
    for (const storage of [sessionStorage, localStorage]) storage.setItem(PLACE, text);
  }
}

class Keeper {
  queue = Promise.resolve();
  /** @type {Tell} */
  tell = () => {};
  /** @type {Exchange | undefined} */
  #exchange;
  /** @type {Message | undefined} */
  #latest;
  /** @type {string | null | undefined} */
  #era;
  #reminder = 0;

  // Streamlit does not redraw when it reconnects. If the session is new, the user's next click would be lost.
  constructor() {
    const app = document.querySelector(`[${CONNECTION}]`);
    const changed = () => app?.getAttribute(CONNECTION) === "CONNECTED" && this.tell("answer", {});
    if (app) new MutationObserver(changed).observe(app, { attributeFilter: [CONNECTION] });
    addEventListener("storage", ({ key }) => {
      if (this.#latest && (key === ERA || key === CLOSED)) this.hear(this.#latest);
    });
  }

  /** @param {Message} message */
  hear(message, patience = PATIENCE) {
    this.#latest = message;
    clearTimeout(this.#reminder);
    const slow = setTimeout(() => showState("saving"), 150); // a quick save should not flicker
    this.queue = this.queue.then(async () => {
      const answer = await this.#answer(message).catch((error) => ({
        failure: String(error?.name ?? error),
      }));
      clearTimeout(slow);
      if (message !== this.#latest) return;
      const { failure = null, ...news } = answer;
      const state = this.#exchange?.isSaved ? "saved" : "saving";
      showState(failure || !message.isWhole ? "unsaved" : state);
      if (!Object.keys(news).length && failure === message.failure) return;
      this.tell("answer", { token: message.token, ...answer });
      clearTimeout(this.#reminder);
      this.#reminder = setTimeout(() => this.hear(message, 2 * patience), patience);
    });
  }

  /** @type {(message: Message) => Promise<Answer>} */
  async #answer(message) {
    if (this.#era === undefined) this.#era = localStorage.getItem(ERA);
    if (message.wipes && localStorage.getItem(ERA) === this.#era) {
      await transact(async (desks, parts) => {
        for (const store of [desks, parts]) store.clear();
        for (const key of [PLACE, CLOSED]) localStorage.removeItem(key);
        localStorage.setItem(ERA, randomText());
      });
    }
    if (localStorage.getItem(ERA) !== this.#era) {
      sessionStorage.removeItem(PLACE);
      openAfresh();
      return {};
    }
    if (this.#exchange?.token !== message.token) this.#exchange = new Exchange(message.token, this.#era);
    return this.#exchange.answer(message);
  }
}

/** The page's style sheet shows the words for it. @param {string} state */
function showState(state) {
  document.documentElement.dataset.work = state;
}

/** @param {{ data: Message, setTriggerValue: Tell }} call */
export default function keep({ data, setTriggerValue }) {
  shared.cccKeeper ??= new Keeper();
  shared.cccKeeper.tell = setTriggerValue;
  shared.cccKeeper.hear(data);
}
