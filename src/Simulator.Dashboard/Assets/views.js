// @ts-check
// What the views do without the daemon: keep the time in the URL, and move the map.
"use strict";

const timeInAddress = /(^#|&)at=[^&]*$/;

/** A fragment with another time to look at, or with none. */
function withTime(/** @type {string} */ fragment, /** @type {string | null} */ time) {
  const selection = fragment.replace(timeInAddress, "").replace(/^#/, "");
  return `#${[selection, time && `at=${time}`].filter(Boolean).join("&")}`;
}

/** The daemon calls it. Sliding through time leaves no entries in the browser's history. */
function keepTime(/** @type {string | null} */ time) {
  history.replaceState(history.state, "", withTime(location.hash, time));
}

// A link that names no time stays at the one that is shown.
document.addEventListener("click", event => {
  const target = event.target instanceof Element && event.target.closest("a[href^='#']")?.getAttribute("href");
  const time = location.hash.match(timeInAddress)?.[0].replace(/^.at=/, "");
  if (!target || !time || timeInAddress.test(target) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  location.hash = withTime(target, time);
});

const mapFrame = () => /** @type {HTMLElement} */ (document.querySelector(".map-frame"));
const isOnMap = (/** @type {Event} */ event) =>
  event.target instanceof Element && event.target.closest(".map-frame") !== null;

/** The point of the map that stays put in a zoom: its share of the map's size, and its place in the frame. */
let anchor = { shareX: 0, shareY: 0, x: 0, y: 0 };

/** The daemon draws the map anew for each zoom, so that lines and names keep their size. */
const zoomWatcher = new MutationObserver(() => {
  const frame = mapFrame();
  frame.scrollTo(anchor.shareX * frame.scrollWidth - anchor.x, anchor.shareY * frame.scrollHeight - anchor.y);
});

/** Notes that a point of the window is to be at another, once the zoom has changed. */
function holdPoint(/** @type {{ x: number, y: number }} */ from, to = from) {
  const frame = mapFrame();
  const { left, top } = frame.getBoundingClientRect();
  anchor = {
    shareX: (frame.scrollLeft + from.x - left) / frame.scrollWidth,
    shareY: (frame.scrollTop + from.y - top) / frame.scrollHeight,
    x: to.x - left,
    y: to.y - top,
  };
  zoomWatcher.observe(/** @type {Element} */ (frame.querySelector(".map")), { attributeFilter: ["viewBox"] });
}

function centreOf(/** @type {Element} */ element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

function zoomAt(/** @type {MouseEvent} */ pointer, /** @type {string} */ direction) {
  /** @type {HTMLElement} */ (document.querySelector(`[data-zoom="${direction}"]`)).click();
  holdPoint(pointer);
}

// The buttons zoom about the middle. The first step goes to what is selected.
document.addEventListener("click", event => {
  if (!(event.target instanceof Element && event.target.closest("[data-zoom]"))) return;
  const frame = mapFrame();
  const selected = frame.matches(".zoomed") ? null : frame.querySelector(".selected, .route.working");
  holdPoint(centreOf(selected ?? frame), centreOf(frame));
});

document.addEventListener("dblclick", event => {
  if (isOnMap(event)) zoomAt(event, event.shiftKey ? "out" : "in");
});

/** A wheel or a pinch sends many events for one gesture. In milliseconds. */
const betweenZooms = 300;
let zoomedAt = -Infinity;

document.addEventListener("wheel", event => {
  if (!event.ctrlKey || !isOnMap(event)) return;
  event.preventDefault();
  if (event.timeStamp - zoomedAt < betweenZooms) return;
  zoomedAt = event.timeStamp;
  zoomAt(event, event.deltaY < 0 ? "in" : "out");
}, { passive: false });

// A finger scrolls the frame by itself. A mouse drags it, and a drag that ends on a span does not select that.
const longestClick = 4;
let dragged = 0;

document.addEventListener("mousedown", press => {
  dragged = 0;
  if (press.button !== 0 || !isOnMap(press) || press.target === mapFrame() || !mapFrame().matches(".zoomed")) return;
  press.preventDefault();
  const start = { left: mapFrame().scrollLeft + press.x, top: mapFrame().scrollTop + press.y };
  const release = new AbortController();
  addEventListener("mouseup", () => release.abort(), { once: true });
  addEventListener("mousemove", move => {
    dragged = Math.max(dragged, Math.hypot(move.x - press.x, move.y - press.y));
    mapFrame().scrollTo(start.left - move.x, start.top - move.y);
  }, { signal: release.signal });
});

document.addEventListener("click", event => {
  if (dragged <= longestClick || event.detail === 0 || !isOnMap(event)) return;
  event.preventDefault();
  event.stopPropagation();
}, true);
