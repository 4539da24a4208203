// The viewer, or the course, alone on the screen, in large type.

import { button } from "../dom.js";

/**
 * The whole page goes full screen, not the viewer, which would drop out of it at each change of its parent.
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 * @param {string} help
 */
export function presentButton(root, signal, help = "Show the picture alone, in large type. Escape leaves.") {
  /** @param {boolean} isOn */
  function present(isOn) {
    root.popover = isOn ? "manual" : null;
    root.classList.toggle("presenting", isOn);
    toggle.textContent = isOn ? "Leave" : "Present";
    stayInFront(root);
    toggle.blur(); // or the space bar would press it again
  }
  const toggle = button("Present", help, async () => {
    const isOn = !root.classList.contains("presenting");
    if (document.fullscreenEnabled) {
      const change = isOn ? document.documentElement.requestFullscreen() : document.exitFullscreen();
      await change.catch(() => {}); // where that is refused, the window will do
    }
    present(isOn);
  });
  toggle.className = "present";
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false), {
    signal,
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && present(false), { signal });
  return toggle;
}

/** @param {HTMLElement} root */
export function stayInFront(root) {
  if (root.isConnected && root.popover && !root.matches(":popover-open")) root.showPopover();
}
