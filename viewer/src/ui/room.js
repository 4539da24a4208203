// The height that the window leaves to a viewer in the app.

const MARGIN = 12;

/** @type {(inner: Element) => number} how far all that holds the element is scrolled */
function scrolled(inner) {
  const parent = inner.parentNode;
  const outer = parent instanceof ShadowRoot ? parent.host : inner.parentElement;
  return outer ? outer.scrollTop + scrolled(outer) : 0;
}

/**
 * A CSS length for the body, at which the root ends `spared` pixels above the window's lower edge, while
 * the page is not scrolled.
 * @type {(root: HTMLElement, body: HTMLElement, spared: number) => string}
 */
export function restOfWindow(root, body, spared) {
  const above = root.getBoundingClientRect().top + scrolled(root);
  const below = root.offsetHeight - body.offsetHeight;
  return `clamp(380px, 100vh - ${Math.round(above + below + spared + MARGIN)}px, 55vw)`;
}
