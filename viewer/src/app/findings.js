// The table of findings. It reports a click on a name, and that it has become visible.

// While a page loads, the table is visible until the picture above it has its height.
const LINGERING_MS = 300;

/** @type {WeakMap<Element, () => void>} */
const stopsWatching = new WeakMap();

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

/**
 * @param {object} call
 * @param {ParentNode} call.parentElement
 * @param {{ table: string, selected: number | null, reportsVisible: boolean }} call.data
 * @param {(name: string, value: unknown) => void} call.setTriggerValue
 */
export default function show({ parentElement, data, setTriggerValue }) {
  const box = /** @type {HTMLElement} */ (parentElement.querySelector(".findings"));
  box.innerHTML = data.table;
  if (data.selected !== null) box.querySelector("tbody")?.rows[data.selected]?.classList.add("selected");
  box.onclick = ({ target }) => {
    const [picked] = Object.entries(/** @type {Element} */ (target).closest("a")?.dataset ?? {});
    if (!picked) return;
    setTriggerValue("pick", { [picked[0]]: Number(picked[1]) });
    document.querySelector(".st-key-title-row")?.scrollIntoView({ block: "end" });
  };
  box.onkeydown = ({ key, target }) => {
    if (key === "Enter") /** @type {HTMLElement} */ (target).click();
  };
  const seen = () => setTriggerValue("visible", true);
  stopsWatching.get(box)?.();
  if (data.reportsVisible) stopsWatching.set(box, whenVisible(box, seen));
}
