// Keeps the user's work in this browser. pages/state/saving/browser_store.py is the other side of the exchange.
//
// A record goes only when the user closes it or starts afresh. It has a revision: a tab that finds another
// revision than the one it knows writes a copy, and so two tabs never overwrite each other.

/** @typedef {{ id: string, body: string, parts: string[], revision: string, made: number }} Stored */
/**
 * @typedef {object} Sent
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
 * @property {boolean} isAwaited whether the page waits for that list, even if it is empty
 * @property {boolean} isWhole whether nothing is too large to keep
 * @property {string | null} failure as the server has heard of it
 * @property {{ identity: string, start: number } | null} wanted
 * @property {Record<string, Sent>} records
 * @property {Record<string, string>} parts only those that were not sent before
 * @property {Record<string, string | null>} closed each with the revision that the user saw, if this tab did not write it
 * @property {Place | null} place
 */
/** @typedef {Record<string, unknown>} Answer */
/** @typedef {(name: string, value: unknown) => void} Tell */

const PLACE = "ccc-place";
const ERA = "ccc-era"; // changes when the user starts afresh
const RECORDS = "desks"; // as the first release named the table, and the place its record
const CLOSED = "ccc-closed"; // the ids of the records that were closed last
const CONNECTION = "data-test-connection-state";
const PATIENCE = 2000; // an answer that the server has not taken up is sent again, at twice the wait each time
const SLICE = 3_000_000; // characters

const shared = /** @type {{ cccStore?: Store }} */ (globalThis);
const randomText = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** @type {<Value>(request: IDBRequest<Value>) => Promise<Value>} */
const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {(records: IDBObjectStore) => Promise<Stored[]>} */
const allOf = (records) => answerTo(records.getAll());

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

/** What the server's list of graphs needs of a record. @param {Stored} record */
function summaryOf(record) {
  const { title, source, naming } = parsed(record.body);
  return { title, source, naming: { title: naming?.title } };
}

/** Only a cookie reaches the server before its first page, and so can make it wait. @param {boolean} hasWork */
function noteInCookie(hasWork) {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
  document.cookie = `ccc-stored=1; path=/; samesite=lax; max-age=${hasWork ? 400 * 24 * 3600 : 0}`;
}

/** @type {(error: any) => Answer} */
const failureOf = (error) => ({ failure: String(error?.name ?? error) });

/** A new page holds nothing of the old one, not even a file in its uploader. */
const openAfresh = () => location.replace(location.pathname);

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * @template Value
 * @param {(records: IDBObjectStore, parts: IDBObjectStore) => Promise<Value>} work done all or not at all
 */
async function transact(work) {
  if (!database) {
    const opening = indexedDB.open("ccc-explorer", 1);
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore(RECORDS, { keyPath: "id" });
      opening.result.createObjectStore("parts");
    };
    database = answerTo(opening);
  }
  const transaction = (await database).transaction([RECORDS, "parts"], "readwrite");
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const done = work(transaction.objectStore(RECORDS), transaction.objectStore("parts"));
  done.catch(() => transaction.abort()).catch(() => {}); // it may have ended already
  return (await Promise.all([done, ended]))[0];
}

/** The exchange with one session of the server. */
class Exchange {
  /** @type {Map<string, Known>} by the server's identity of a graph */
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
    if (message.isAwaited) return { listing: [], place: {} };
    const answer = await this.#save(message).catch(failureOf); // a full store can still be read
    this.isSaved = !answer.lacks && !answer.failure;
    if (message.place && !answer.failure) this.#savePlace(message.place);
    return message.wanted ? { ...answer, ...(await this.#slice(message.wanted)) } : answer;
  }

  async #list() {
    const records = (await transact(allOf)).sort((one, other) => one.made - other.made);
    const places = [sessionStorage, localStorage].map((storage) => parsed(storage.getItem(PLACE)));
    const [own, last] = places.map((place) => ((place.era ?? null) === this.era ? place : {}));
    const place = { ...last, ...own, solved: last.solved };
    for (const { id, revision } of records) this.#known.set(id, { id, revision, edition: 0 });
    const listing = records.map((record) => [record.id, summaryOf(record)]);
    const isEmpty = !records.length && !place.settings && !place.welcomed && !place.solved?.length;
    noteInCookie(!isEmpty);
    return isEmpty ? {} : { listing, place };
  }

  /** @type {(wanted: { identity: string, start: number }) => Promise<Answer>} */
  async #slice({ identity, start }) {
    if (!start || this.#sending?.identity !== identity) {
      this.#sending = await transact(async (records, parts) => {
        const record = /** @type {Stored | undefined} */ (await answerTo(records.get(identity)));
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
    const spared = /** @type {unknown[]} */ ([]);
    await transact(async (records, parts) => {
      const stored = new Map((await allOf(records)).map((record) => [record.id, record]));
      const present = new Set(await answerTo(parts.getAllKeys()));
      if (localStorage.getItem(ERA) !== this.era) return;
      for (const [identity, sent] of Object.entries(message.records)) {
        if (sent.opened && !known.get(identity)?.edition)
          known.set(identity, { id: identity, revision: sent.opened, edition: 0 });
        const mine = known.get(identity);
        const theirs = stored.get(mine?.id ?? identity);
        if (mine && sent.edition <= mine.edition) {
          if (theirs) continue;
          if (closedRecords().includes(mine.id)) {
            gone.push(identity);
            continue;
          }
        }
        const absent = sent.parts.filter((digest) => !present.has(digest));
        const lacking = absent.filter((digest) => !this.#parts.has(digest));
        lacks.push(...lacking);
        if (lacking.length) continue;
        for (const digest of absent) parts.put(this.#parts.get(digest), digest);
        const id = theirs && theirs.revision !== mine?.revision ? randomText() : (mine?.id ?? identity);
        const made = stored.get(id)?.made ?? Date.now();
        const record = { id, body: sent.body, parts: sent.parts, revision: randomText(), made };
        records.put(record);
        stored.set(id, record);
        known.set(identity, { id, revision: record.revision, edition: sent.edition });
      }
      for (const [identity, seen] of Object.entries(message.closed)) {
        const mine = known.get(identity);
        const record = stored.get(mine?.id ?? identity);
        if (!record) continue;
        // What another tab has changed since, the user has not seen here, so it stays and is listed again.
        if (record.revision !== (seen ?? mine?.revision)) {
          spared.push([identity, record.id, { ...summaryOf(record), revision: record.revision }]);
          continue;
        }
        records.delete(record.id);
        stored.delete(record.id);
        localStorage.setItem(CLOSED, JSON.stringify([...closedRecords().slice(-99), record.id]));
      }
      if (stored.size) noteInCookie(true);
      const needed = new Set([...stored.values()].flatMap((record) => listed(record.parts)));
      for (const digest of present) if (!needed.has(String(digest))) parts.delete(digest);
    });
    this.#known = known;
    if (!lacks.length) this.#parts.clear();
    return { ...(lacks.length && { lacks }), ...(gone.length && { gone }), ...(spared.length && { spared }) };
  }

  /** @param {Place} place */
  #savePlace(place) {
    if (localStorage.getItem(ERA) !== this.era) return;
    const desk = place.desk && (this.#known.get(place.desk)?.id ?? place.desk);
    const elsewhere = listed(parsed(localStorage.getItem(PLACE)).solved);
    const solved = [...new Set([...elsewhere, ...listed(place.solved)])];
    const text = JSON.stringify({ ...place, desk, solved, era: this.era });
    for (const storage of [sessionStorage, localStorage]) storage.setItem(PLACE, text);
    if (desk) noteInCookie(true);
  }
}

class Store {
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
      const answer = await this.#answer(message).catch(failureOf);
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
      await transact(async (records, parts) => {
        for (const store of [records, parts]) store.clear();
        for (const key of [PLACE, CLOSED]) localStorage.removeItem(key);
        localStorage.setItem(ERA, randomText());
        noteInCookie(false);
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
  shared.cccStore ??= new Store();
  shared.cccStore.tell = setTriggerValue;
  shared.cccStore.hear(data);
}
