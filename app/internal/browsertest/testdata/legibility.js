// Measures what is on the page against WCAG 2.2 AA. Each function returns the faults that it finds.

/** @type {Map<string, number[]>} */
const knownChannels = new Map();

/** @param {string} color @returns {number[]} red, green, blue and opacity */
function channelsOf(color) {
  const channels = knownChannels.get(color) ?? measureChannels(color);
  knownChannels.set(color, channels);
  return channels;
}

/** @param {string} color */
function measureChannels(color) {
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true }));
  pen.fillStyle = color;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
  return [red, green, blue, alpha / 255];
}

/** @param {string} color @param {number[]} below */
function paintedOver(color, below, opacity = 1) {
  const above = channelsOf(color), share = above[3] * opacity;
  return below.map((channel, i) => above[i] * share + channel * (1 - share));
}

/** @param {Element | null} element @returns {number[]} */
function groundOf(element) {
  return element ? paintedOver(getComputedStyle(element).backgroundColor, groundOf(element.parentElement)) : [255, 255, 255];
}

/** @param {Element | null} element @returns {number} */
function opacityOf(element) {
  return element ? Number(getComputedStyle(element).opacity) * opacityOf(element.parentElement) : 1;
}

/** @param {string} color @param {Element | null} on */
function contrastOf(color, on) {
  const ground = groundOf(on);
  const [light, dark] = [paintedOver(color, ground, opacityOf(on)), ground].map((channels) => channels
    .map((channel) => channel / 255).map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
    .reduce((sum, value, i) => sum + value * [0.2126, 0.7152, 0.0722][i], 0.05)).sort((a, b) => b - a);
  return light / dark;
}

/** @param {Element} element */
const describe = (element) => `${element.localName}.${element.className} "${(element.ariaLabel ?? element.textContent ?? "").slice(0, 30)}"`;

/** @param {string} selector */
const inUse = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)])
  .filter((element) => element.checkVisibility({ visibilityProperty: true }) && !element.closest(":disabled"));

function contrastFaults() {
  return inUse("body *").filter((element) => opacityOf(element) > 0).flatMap((element) => {
    const style = getComputedStyle(element), needs = [];
    if ([...element.childNodes].some((node) => node instanceof Text && node.data.trim())) needs.push({ color: style.color, least: 4.5 });
    if (element.matches("[placeholder]")) needs.push({ color: getComputedStyle(element, "::placeholder").color, least: 4.5 });
    if (element.matches("select, input:is([type=text], [type=search], [type=number], [type=password])")) {
      needs.push({ color: style.color, least: 4.5 }, { color: style.borderBottomColor, least: 3 });
    }
    return needs.filter(({ color, least }) => contrastOf(color, element) < least)
      .map(({ color }) => `${describe(element)} has a contrast of ${contrastOf(color, element).toFixed(2)} in ${color}`);
  });
}

function focusFaults() {
  return inUse("a[href], button, input, select, textarea, summary, [tabindex='0']").flatMap((control) => {
    control.focus({ focusVisible: true, preventScroll: true });
    // A control that is not drawn itself shows its focus on its label.
    const shown = opacityOf(control) > 0 ? control : control.closest("label") ?? control, style = getComputedStyle(shown);
    const ground = parseFloat(style.outlineOffset) + parseFloat(style.outlineWidth) > 0 ? shown.parentElement : shown;
    const isSeen = opacityOf(shown) > 0 && style.outlineStyle !== "none" && parseFloat(style.outlineWidth) >= 2 && contrastOf(style.outlineColor, ground) >= 3;
    return isSeen ? [] : [`${describe(control)} does not show its focus`];
  });
}
