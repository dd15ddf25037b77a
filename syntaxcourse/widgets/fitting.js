// Arranges a screen's pictures, table and code so that all of them are in view at once.
// The widgets and the exported site share this.

const GAP = 12;
const NARROWEST_SIDE = 320;
const NARROWEST_TABLE = 300;
const WIDE_SIDE = 440; // few lines of code wrap in this
const TALL_STRIP = 190; // ten lines of code
const SHORTEST_STRIP = 58; // three lines of code
const TALL_TABLE = 100;
const LEAST_ROOM = 200;
const SMALLEST_SCALE = 0.7; // a picture that would be smaller scrolls instead

// The height that the body may have, if its whole panel is to be in view.
function roomFor(body) {
  const panel = body.closest(".sc-panel");
  const notebook = panel.closest(".jp-WindowedPanel-outer");
  const view = panel.matches(":fullscreen") ? panel.clientHeight : notebook?.clientHeight || innerHeight;
  const last = [...panel.children].findLast((child) => !child.matches(".sc-present"));
  let rest = last.offsetTop + last.offsetHeight - body.offsetHeight;
  // A box that the reader unfolds makes the panel longer, and leaves the picture as it is.
  for (const box of panel.querySelectorAll(".sc-folded textarea")) rest -= box.offsetHeight;
  return { view, room: Math.max(view - rest - 20, LEAST_ROOM) };
}

// Of the arrangements, the first in which the picture is about as large as it can be.
function arrangement(picture, width, room, details, side) {
  const scaleIn = (w, h) => Math.min(1, w / picture.width, h / picture.height);
  const strip = side ? side.strip + GAP : 0;
  const under = { name: "under", scale: scaleIn(width, room - details - strip) };
  let other = under;
  if (details > TALL_TABLE) {
    other = { name: "table", scale: scaleIn(width - (side ? 0.5 * width : NARROWEST_TABLE) - GAP, room - strip) };
    return other.scale >= SMALLEST_SCALE ? other : under;
  }
  if (side) {
    // Under a wide and low picture, code has whole lines, which beside it would be broken up.
    const isCramped = side.isCode && width - picture.width - GAP < WIDE_SIDE;
    if (isCramped && room - details - picture.height >= TALL_STRIP) return under;
    other = { name: "side", scale: scaleIn(width - side.narrowest - GAP, room - details) };
  }
  const isGood = other.scale >= 0.9 * under.scale && other.scale >= SMALLEST_SCALE;
  return isGood || other.scale >= under.scale ? other : under;
}

function fit(screen) {
  const body = screen.querySelector(".sc-body");
  if (!body?.clientWidth || !body.closest(".sc-panel")) return;
  const stage = body.querySelector(".sc-stage");
  const table = body.querySelector(".sc-details");
  const side = body.querySelector(".sc-code, .sc-rules");
  const { view, room } = roomFor(body);

  // Within one run the picture may shrink but never grows again, so that it does not jump.
  const run = [body.dataset.run, body.clientWidth, view].join();
  if (screen.seen?.run !== run || !body.dataset.run) screen.seen = { run, width: 1, height: 1, room, details: 0 };
  const seen = screen.seen;
  seen.width = Math.max(seen.width, Number(body.dataset.width));
  seen.height = Math.max(seen.height, Number(body.dataset.height));
  seen.room = Math.min(seen.room, room);
  seen.details = Math.max(seen.details, Number(body.dataset.details), table?.firstElementChild.offsetHeight ?? 0);

  const isCode = side?.matches(".sc-code");
  const needs = side && { isCode, narrowest: isCode ? NARROWEST_SIDE : 220, strip: isCode ? SHORTEST_STRIP : 96 };
  const chosen = arrangement(seen, body.clientWidth, seen.room, seen.details, needs);
  const scale = Math.max(chosen.scale, SMALLEST_SCALE);
  const below = (chosen.name === "table" ? 0 : seen.details) + (side && chosen.name !== "side" ? needs.strip + GAP : 0);
  const scrollbar = seen.width * scale > body.clientWidth ? 16 : 0;
  const stageHeight = Math.min(seen.height * scale + scrollbar, Math.max(seen.room - below, 120));
  const sizes = {
    room: seen.room,
    "stage-width": Math.max(seen.width * scale, side && chosen.name === "table" ? 0.48 * body.clientWidth : 0),
    "stage-height": stage.children.length ? stageHeight : 0,
    "details-height": chosen.name === "table" ? Math.min(seen.details, seen.room) : seen.details,
  };
  screen.dataset.layout = stage.children.length ? chosen.name : "under";
  screen.style.setProperty("--scale", scale);
  for (const [name, size] of Object.entries(sizes)) screen.style.setProperty(`--${name}`, `${Math.ceil(size)}px`);
}

// Only the box scrolls; scrollIntoView would move the notebook as well.
function reveal(box) {
  const marked = box.querySelectorAll("[data-focus]");
  if (!marked.length || !box.offsetWidth) return;
  const view = box.getBoundingClientRect();
  const target = marked[marked.length - 1].getBoundingClientRect();
  const zoom = view.width / box.offsetWidth;
  const [left, right] = [target.left, target.right].map((x) => (x - view.left) / zoom);
  const [top, bottom] = [target.top, target.bottom].map((y) => (y - view.top) / zoom);
  if (box.matches(".sc-code")) {
    if (top < 0 || bottom > box.clientHeight) box.scrollTop += (top + bottom - box.clientHeight) / 2;
    return;
  }
  const margin = 24;
  if (right > box.clientWidth) box.scrollLeft += right - box.clientWidth + margin;
  else if (left < 0) box.scrollLeft += left - margin;
  if (bottom > box.clientHeight) box.scrollTop += bottom - box.clientHeight + margin;
  else if (top < 0) box.scrollTop += top - margin;
}

function refit(screen) {
  fit(screen);
  for (const box of screen.querySelectorAll(".sc-scroll")) {
    reveal(box);
    // The keyboard can scroll only what it can reach.
    if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1) box.tabIndex = 0;
  }
}

// Shows new HTML, but keeps the scroll positions. A status stays in place, so that it is spoken.
function redraw(screen, html) {
  const boxes = () => [...screen.querySelectorAll(".sc-scroll")];
  const scrolled = boxes().map((box) => [box.scrollLeft, box.scrollTop]);
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  const [status, newStatus] = [screen, fresh].map((each) => each.querySelector(":scope > [role=status]:first-child"));
  if (status && newStatus) {
    status.className = newStatus.className;
    status.replaceChildren(...newStatus.childNodes);
    newStatus.remove();
    while (status.nextSibling) status.nextSibling.remove();
    screen.append(...fresh.childNodes);
  } else {
    screen.replaceChildren(...fresh.childNodes);
  }
  boxes().forEach((box, n) => scrolled[n] && box.scrollTo(...scrolled[n]));
  refit(screen);
}
