// The table of findings. It reports a click on a name, and that it has come into sight.

/** @type {WeakMap<Element, IntersectionObserver>} */
const watchers = new WeakMap();

/** @param {Element} box @param {() => void} seen */
function awaitSight(box, seen) {
  const watcher = new IntersectionObserver((changes) => {
    if (!changes.some((change) => change.isIntersecting)) return;
    watcher.disconnect();
    seen();
  });
  watchers.set(box, watcher);
  watcher.observe(box);
}

/**
 * @param {object} call
 * @param {ParentNode} call.parentElement
 * @param {{ table: string, selected: number | null, awaitsSight: boolean }} call.data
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
  watchers.get(box)?.disconnect();
  if (data.awaitsSight) awaitSight(box, () => setTriggerValue("sight", true));
}
