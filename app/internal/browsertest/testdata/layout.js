// Finds what is wrong with the page's layout.

/** What is left of an element's box once its scrolling ancestors have cut it. @param {Element} element */
function seenBox(element) {
  let { left, top, right, bottom } = element.getBoundingClientRect();
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    if (getComputedStyle(outer).overflowY === "visible") continue;
    const cut = outer.getBoundingClientRect();
    [left, top, right, bottom] = [Math.max(left, cut.left), Math.max(top, cut.top), Math.min(right, cut.right), Math.min(bottom, cut.bottom)];
  }
  return { left, top, right, bottom };
}

/** @param {Element} element */
const nameOf = (element) => `${element.localName} "${(element.ariaLabel ?? element.textContent ?? "").slice(0, 30)}"`;

/** @param {string} selector */
const shown = (selector) => [...document.querySelectorAll(selector)]
  .filter((element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true }));

/** @param {Element} a @param {Element} b */
function overlap(a, b) {
  const [one, other] = [seenBox(a), seenBox(b)];
  const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
  const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
  return across > 2 && down > 2 && !a.contains(b) && !b.contains(a);
}

function layoutFaults() {
  const faults = [], width = document.documentElement.clientWidth;
  if (document.documentElement.scrollWidth > width) faults.push("the page scrolls sideways");
  // Buttons may lie on their own view's picture, so they are compared only with each other and with notices.
  const controls = "button, summary, select, input, .count, .notice";
  for (const parts of [shown(controls), shown("canvas, .notice, .masthead, .view-bar"), shown(".view-body, .view-list, .sidebar-body, .timeline")]) {
    parts.forEach((part, i) => faults.push(...parts.slice(0, i).filter((other) => overlap(part, other)).map((other) => `${nameOf(part)} overlaps ${nameOf(other)}`)));
  }
  for (const menu of /** @type {HTMLDetailsElement[]} */ (shown("details.disclosure"))) {
    menu.open = true;
    const panel = menu.children[1], { left, right } = panel.getBoundingClientRect();
    if (left < 0 || right > width || panel.scrollWidth > panel.clientWidth) faults.push(`the menu of ${nameOf(menu.children[0])} leaves the window`);
    menu.open = false;
  }
  return faults;
}
