// The function that Streamlit calls with each picture. The viewer's code comes in a component of its own,
// which may load later than this one.

/** @import { CardSlot, Picked, Picture } from "./picture.js" */

/** @type {WeakMap<ParentNode, Picture | CardSlot>} */
const latest = new WeakMap();

/**
 * @param {object} call
 * @param {ParentNode} call.parentElement
 * @param {Picture | CardSlot} call.data
 * @param {(name: string, value: Picked) => void} call.setTriggerValue
 */
export default async function show({ parentElement, data, setTriggerValue }) {
  /** @param {Picked} picked */
  const pick = (picked) => setTriggerValue("pick", picked);
  latest.set(parentElement, data);
  while (parentElement.isConnected && latest.get(parentElement) === data) {
    if (globalThis.cccShow) {
      globalThis.cccShow(parentElement, data, pick);
      return;
    }
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
