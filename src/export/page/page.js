// Paints the frames that Burstmap has drawn, and knows nothing of maps. Users' text goes only into
// textContent or onto a canvas, never into markup.
//
// Whatever frames share is stored once in data.parts, and named by its index there; 0 is nothing.
//   frame      [date, description, tips, and for each sheet: placement, drawing]
//   placement  [scale, x, y] of the base map
//   drawing    [layer…]
//   layer      [name, mark…]
//   mark       [geometry, light paint, dark paint, place]
//   geometry   SVG path data, a disc [x, y, radius], or text [x, y, size, width, flags, text]
//   paint      [fill, stroke, line width, dash, clip]; the geometry starts at the clip's corner
//   tips       [[place, line…]…]
"use strict";

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const parts = data.parts;
const items = [...$("bursts").children];
const viewButtons = [...$("views").children];
const lastStep = data.steps - 1;
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const dark = matchMedia("screen and (prefers-color-scheme: dark)");
const STEP_MILLISECONDS = Math.min(Math.max(30000 / data.steps, 80), 600);
const NARROW_PIXELS = 560;
const MAX_ZOOM = 8;
const FIXED_LAYERS = ["paper", "insets", "legend"];
const [BOLD, ITALIC, LEFTWARDS] = [1, 2, 4];
const UNZOOMED = [1, 0, 0];

const state = { time: data.step, view: data.view, chosen: data.chosen, zoom: UNZOOMED };
const paths = new Map();
let targets = [];
let playing = null;
let request = 0;
let landKey = "";

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const currentStep = () => Math.round(state.time);
const sheetIndex = () => +($("map").clientWidth < NARROW_PIXELS);
const sheet = () => data.sheets[sheetIndex()];
const compose = ([s, x, y], [t, u, v]) => [s * t, s * u + x, s * v + y];

function frameAt(step) {
  const ofEvent = state.chosen === data.chosen ? undefined : data.events[state.chosen]?.[state.view];
  const [date, description, tips, ...rest] = data.frames[ofEvent ?? data.views[state.view] ?? step];
  const [placement, drawing] = rest.slice(2 * sheetIndex());
  const name = ofEvent === undefined ? "" : items[state.chosen].querySelector("b").textContent + " · ";
  return { date: name + parts[date], description: parts[description], tips: parts[tips], placement: parts[placement], drawing };
}

// Sizes and clears a canvas, and returns a pen that works in the sheet's units.
function begin(canvas, height) {
  const scale = $("map").clientWidth * devicePixelRatio / sheet().width, pen = canvas.getContext("2d");
  canvas.width = Math.round(sheet().width * scale);
  canvas.height = Math.round(height * scale);
  pen.scale(scale, scale);
  return Object.assign(pen, { lineJoin: "round", textAlign: "center" });
}

// Zooming moves marks apart more than it enlarges their discs and type.
function toPath(geometry, scale) {
  const shape = parts[geometry];
  if (typeof shape === "string") {
    if (!paths.has(geometry)) paths.set(geometry, new Path2D(shape));
    return paths.get(geometry);
  }
  const disc = new Path2D();
  disc.arc(shape[0], shape[1], shape[2] / Math.sqrt(scale), 0, 2 * Math.PI);
  return disc;
}

function paintMark(pen, [geometry, lightPaint, darkPaint, place], [scale, x, y], alpha, family) {
  const paint = parts[dark.matches ? darkPaint : lightPaint], shape = parts[geometry];
  if (!paint) return;
  const [fill, stroke, lineWidth, dash, clip] = paint;
  pen.save();
  pen.transform(scale, 0, 0, scale, x, y);
  if (clip) {
    pen.beginPath();
    pen.rect(...clip);
    pen.clip();
    pen.translate(clip[0], clip[1]);
  }
  Object.assign(pen, { globalAlpha: alpha, fillStyle: fill, strokeStyle: stroke, lineWidth: lineWidth / scale });
  if (Array.isArray(shape) && shape.length > 3) {
    const [left, baseline, size, width, flags, text] = shape, shrink = 1 / Math.sqrt(scale);
    pen.font = `${flags & ITALIC ? "italic " : ""}${flags & BOLD ? "bold " : ""}${size * shrink}px ${family}`;
    pen.direction = flags & LEFTWARDS ? "rtl" : "ltr";
    if (stroke) pen.strokeText(text, left, baseline, width * shrink + 1);
    if (fill) pen.fillText(text, left, baseline, width * shrink + 1);
  } else {
    const path = toPath(geometry, scale);
    if (dash) pen.setLineDash([dash / scale]);
    if (fill) pen.fill(path, "evenodd");
    if (stroke) pen.stroke(path);
    if (place !== undefined) targets.push({ place, path, clip, scale, x, y });
  }
  pen.restore();
}

const readLayers = (drawing) => new Map(parts[drawing].map((layer) => [parts[parts[layer][0]], parts[layer].slice(1)]));

// Between two steps, the marks that only one of them has fade.
function paintDrawing(pen, drawing, zoom, next = drawing, progress = 0) {
  const from = readLayers(drawing), to = readLayers(next), family = getComputedStyle(document.body).fontFamily;
  for (const name of data.layers) {
    const before = new Set(from.get(name)), after = new Set(to.get(name));
    for (const mark of new Set([...before, ...after])) {
      const alpha = (before.has(mark) ? 1 - progress : 0) + (after.has(mark) ? progress : 0);
      paintMark(pen, parts[mark], FIXED_LAYERS.includes(name) ? UNZOOMED : zoom, alpha, family);
    }
  }
}

function drawMap() {
  const step = Math.floor(state.time), frame = frameAt(step);
  const key = [frame.placement, state.zoom, dark.matches, $("map").clientWidth, devicePixelRatio].join();
  if (landKey !== key) {
    const pen = begin($("land"), sheet().height);
    if (frame.placement) paintDrawing(pen, data.base, compose(state.zoom, frame.placement));
    landKey = key;
  }
  targets = [];
  paintDrawing(begin($("marks"), sheet().height), frame.drawing, state.zoom, frameAt(Math.ceil(state.time)).drawing, state.time - step);
  $("marks").classList.toggle("zoomed", state.zoom[0] > 1);
}

function drawChart() {
  const { chart, chartHeight, left, right } = sheet(), pen = begin($("chart"), chartHeight);
  paintDrawing(pen, chart, UNZOOMED);
  // The slider's handle stops half its width short of the ends.
  $("slider").style.marginLeft = `calc(${100 * left / sheet().width}% - 8px)`;
  $("slider").style.width = `calc(${100 * (right - left) / sheet().width}% + 16px)`;
  if (state.view !== "moment") return;
  pen.fillStyle = getComputedStyle(document.body).color;
  pen.fillRect(left + (right - left) * state.time / Math.max(lastStep, 1) - 0.5, 0.25 * chartHeight, 1, 0.6 * chartHeight);
}

function showState() {
  const step = currentStep(), { date, description } = frameAt(step);
  $("zoom").hidden = state.view === "panels";
  $("slider").value = step;
  $("slider").setAttribute("aria-valuetext", parts[data.frames[step][0]]);
  if ($("date").textContent !== date) $("date").textContent = date;
  $("date").setAttribute("aria-live", playing ? "off" : "polite");
  if (!playing) $("marks").setAttribute("aria-label", description);
  $("play").textContent = playing ? data.pause : data.play;
  for (const button of viewButtons) button.setAttribute("aria-pressed", button.value === state.view);
  data.events.forEach(({ first, last }, index) => {
    items[index].classList.toggle("showing", state.view === "moment" && first <= step && step <= last);
    items[index].classList.toggle("chosen", index === state.chosen);
  });
}

function update() {
  showState();
  drawChart();
  drawMap();
  cancelAnimationFrame(request);
  if (playing) request = requestAnimationFrame(advance);
}

function advance() {
  const time = Math.min(playing.from + (performance.now() - playing.since) / STEP_MILLISECONDS, lastStep);
  // Each step rests for half its time, so that it can be read.
  state.time = Math.floor(time) + (calm.matches ? 0 : Math.max(2 * (time % 1) - 1, 0));
  if (time === lastStep) playing = null;
  update();
}

function show(view, step = state.time) {
  if (view !== state.view) state.zoom = UNZOOMED;
  playing = null;
  state.view = view;
  // The stories have no spread in common, as a query's bursts do. The panels are of all events.
  if (view === "spread" && data.stories && state.chosen < 0 && items.length) state.chosen = 0;
  if (view === "panels") state.chosen = data.chosen;
  state.time = clamp(Math.round(step), 0, lastStep);
  $("tip").hidden = true;
  update();
}

const seek = (step) => show("moment", step);

function togglePlay() {
  const wasPlaying = playing;
  seek(state.time);
  if (wasPlaying) return;
  playing = { from: state.time < lastStep ? state.time : 0, since: performance.now() };
  advance();
}

function moveTo(scale, x, y) {
  const { width, height } = sheet();
  state.zoom = [scale, clamp(x, width * (1 - scale), 0), clamp(y, height * (1 - scale), 0)];
  update();
}

function zoom(factor) {
  const change = clamp(state.zoom[0] * factor, 1, MAX_ZOOM) / state.zoom[0], { width, height } = sheet();
  moveTo(...compose([change, width / 2 * (1 - change), height / 2 * (1 - change)], state.zoom));
}

// Choosing an event again goes back to all of them.
function choose(index) {
  state.chosen = index === state.chosen ? data.chosen : index;
  state.zoom = UNZOOMED;
  show(state.view === "spread" && state.chosen === index ? "spread" : "summary", data.events[index].peak);
  $("map").scrollIntoView({ block: "nearest", behavior: calm.matches ? "auto" : "smooth" });
}

const toSheet = (pixels) => pixels * sheet().width / $("map").clientWidth;
const probe = Object.assign(document.createElement("canvas").getContext("2d"), { lineWidth: 8 });

function findPlace(offsetX, offsetY) {
  const hits = (test) => targets.findLast(({ path, clip, scale, x, y }) => {
    const [left, top, width, height] = clip ?? [0, 0, Infinity, Infinity];
    const px = (toSheet(offsetX) - x) / scale - left, py = (toSheet(offsetY) - y) / scale - top;
    return px >= 0 && py >= 0 && px <= width && py <= height && test(path, px, py);
  });
  return (hits((...at) => probe.isPointInPath(...at, "evenodd")) ?? hits((...at) => probe.isPointInStroke(...at)))?.place;
}

function showTip({ offsetX: x, offsetY: y }) {
  const place = findPlace(x, y), tip = $("tip");
  tip.hidden = place === undefined;
  if (tip.hidden) return;
  const lines = frameAt(currentStep()).tips.map((index) => parts[index]).find(([of]) => of === place)?.slice(1);
  tip.textContent = (lines ?? [data.places[place]]).map((line) => parts[line]).join("\n");
  tip.style.left = clamp(x + 12, 0, $("map").clientWidth - tip.offsetWidth) + "px";
  tip.style.top = (y > tip.offsetHeight + 10 ? y - tip.offsetHeight - 10 : y + 18) + "px";
}

// Calls move for each position of a pointer that was pressed on the element.
function onDrag(element, start) {
  element.addEventListener("pointerdown", (down) => {
    element.setPointerCapture(down.pointerId);
    element.onpointermove = start(down);
    element.onlostpointercapture = () => (element.onpointermove = null);
    element.onpointermove(down);
  });
}

onDrag($("chart"), () => ({ offsetX }) => seek((toSheet(offsetX) - sheet().left) / (sheet().right - sheet().left || 1) * lastStep));
onDrag($("marks"), (down) => {
  const [scale, x, y] = state.zoom;
  return ({ clientX, clientY }) => moveTo(scale, x + toSheet(clientX - down.clientX), y + toSheet(clientY - down.clientY));
});
for (const type of ["pointerdown", "pointermove"]) $("marks").addEventListener(type, showTip);
$("marks").addEventListener("mouseleave", () => ($("tip").hidden = true));
$("slider").addEventListener("input", () => seek($("slider").valueAsNumber));
$("play").addEventListener("click", togglePlay);
$("zoom-in").addEventListener("click", () => zoom(2));
$("zoom-out").addEventListener("click", () => zoom(0.5));
$("home").addEventListener("click", () => {
  state.chosen = data.chosen;
  state.zoom = UNZOOMED;
  show(state.view === "spread" ? "summary" : state.view);
});
for (const button of viewButtons) button.addEventListener("click", () => show(button.value));
items.forEach((item, index) => item.querySelector("button").addEventListener("click", () => choose(index)));
document.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (move) seek(currentStep() + move);
  else if (event.key === " " && !event.target.closest("button, summary")) togglePlay();
  else return;
  event.preventDefault();
});
dark.addEventListener("change", update);

$("slider").max = lastStep;
$("figure").hidden = false;
let shownWidth = 0;
new ResizeObserver(() => requestAnimationFrame(() => {
  if (shownWidth === $("map").clientWidth) return;
  shownWidth = $("map").clientWidth;
  moveTo(...state.zoom);
})).observe($("map"));
show(state.view);
