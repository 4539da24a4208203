// A table under the picture. It marks the selection, and reports a click and that it has become visible.

// While a page loads, the table is visible until the picture above it has its height.
const LINGERING_MS = 300;

/** @type {WeakMap<Element, () => void>} */
const stopsWatching = new WeakMap();
/** @type {WeakMap<Element, { table: string, order?: string, selection: string }>} */
const shown = new WeakMap();

/** @typedef {{ node: number | null, cluster: number | null }} Selection */

/**
 * Call `seen` once the box has stayed on screen for a moment. Returns how to stop watching.
 * @type {(box: Element, seen: () => void) => () => void}
 */
function whenVisible(box, seen) {
  let timer = 0;
  const watcher = new IntersectionObserver((changes) => {
    clearTimeout(timer);
    if (changes.at(-1)?.isIntersecting) timer = setTimeout(seen, LINGERING_MS);
  });
  watcher.observe(box);
  return () => {
    clearTimeout(timer);
    watcher.disconnect();
  };
}

/** @type {(box: HTMLElement, selection: Selection) => HTMLElement[]} */
function selectedRows(box, { node, cluster }) {
  const rows = [...(box.querySelector("tbody")?.rows ?? [])];
  return rows.filter(({ dataset }, place) => {
    if (!dataset.node) return place === cluster;
    return node === null ? Number(dataset.label) === cluster : Number(dataset.node) === node;
  });
}

/**
 * Scroll the box, and not the page: the user may be looking at the picture.
 * @type {(box: HTMLElement, row: HTMLElement) => void}
 */
function reveal(box, row) {
  const top = row.offsetTop - box.scrollTop;
  const isInView = top >= row.offsetHeight && top + row.offsetHeight <= box.clientHeight;
  if (!isInView) box.scrollTop = row.offsetTop - 3 * row.offsetHeight;
}

/**
 * Put in a new table. It starts at its top if it has other rows, and a head keeps the focus.
 * @type {(box: HTMLElement, table: string) => void}
 */
function fill(box, table) {
  const firstRow = () => box.querySelector("tr[data-node]")?.getAttribute("data-node");
  const [before, head] = [firstRow(), box.querySelector("th :focus")?.getAttribute("data-sort")];
  box.innerHTML = table;
  if (firstRow() !== before) box.scrollTop = 0;
  /** @type {HTMLElement | null} */ (box.querySelector(`[data-sort="${head}"]`))?.focus();
}

/**
 * @param {object} call
 * @param {ParentNode} call.parentElement
 * @param {{ kind: string, table: string, selected?: Selection, reportsVisible?: boolean }} call.data
 * @param {(name: string, value: unknown) => void} call.setTriggerValue
 */
export default function show({ parentElement, data, setTriggerValue }) {
  const box = /** @type {HTMLElement} */ (parentElement.querySelector("[data-table]"));
  const before = shown.get(box);
  box.className = data.kind;
  if (before?.table !== data.table) fill(box, data.table);
  const rows = data.selected ? selectedRows(box, data.selected) : [];
  for (const row of box.querySelectorAll(".selected")) row.classList.remove("selected");
  for (const row of rows) row.classList.add("selected");
  // A new order starts at its top, even if that hides the selection.
  const order = box.querySelector("[aria-sort]")?.outerHTML;
  const selection = JSON.stringify([data.selected, rows[0]?.offsetTop]);
  const isResorted = before && before.order !== order;
  if (isResorted) box.scrollTop = 0;
  else if (rows.length && before?.selection !== selection) reveal(box, rows[0]);
  shown.set(box, { table: data.table, order, selection });

  box.onclick = ({ target }) => {
    const clicked = /** @type {Element} */ (target).closest("[data-node], [data-cluster], [data-sort]");
    const [picked] = Object.entries(/** @type {HTMLElement | null} */ (clicked)?.dataset ?? {});
    if (!picked) return;
    const [kind, number] = picked;
    setTriggerValue("pick", { [kind]: Number(number) });
    if (kind !== "sort") document.querySelector(".st-key-title-row")?.scrollIntoView({ block: "end" });
  };
  box.onkeydown = ({ key, target }) => {
    if (key === "Enter" && target instanceof HTMLAnchorElement) target.click();
  };
  const seen = () => setTriggerValue("visible", true);
  stopsWatching.get(box)?.();
  if (data.reportsVisible) stopsWatching.set(box, whenVisible(box, seen));
}
