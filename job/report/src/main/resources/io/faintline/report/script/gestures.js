// Zooming, panning and pointing on the stage, by mouse, touch and keyboard.
import { byId } from "./dom.js";

const ZOOM_STEP = 1.6;
const PAN_PIXELS = 60;
const DRAG_PIXELS = 4;

const KEY_MOVES = {
  "+": (camera) => camera.zoomBy(ZOOM_STEP),
  "=": (camera) => camera.zoomBy(ZOOM_STEP),
  "-": (camera) => camera.zoomBy(1 / ZOOM_STEP),
  0: (camera) => camera.zoomBy(1 / camera.zoom),
  ArrowLeft: (camera) => camera.panBy(-PAN_PIXELS, 0),
  ArrowRight: (camera) => camera.panBy(PAN_PIXELS, 0),
  ArrowUp: (camera) => camera.panBy(0, -PAN_PIXELS),
  ArrowDown: (camera) => camera.panBy(0, PAN_PIXELS),
};

/** Calls move with a change to the camera, point with a pixel or null, and pick with an id or null. */
export function watchGestures({ move, point, pick }) {
  const stage = byId("stage");
  const plot = byId("overlay");
  const pixelOf = (event) => {
    const { left, top } = plot.getBoundingClientRect();
    return { u: event.clientX - left, v: event.clientY - top };
  };
  const zoomAt = (event, factor) => {
    const { u, v } = pixelOf(event);
    move((camera) => camera.zoomBy(factor, camera.planeX(u), camera.planeY(v)));
  };
  byId("zoom-in").addEventListener("click", () => move(KEY_MOVES["+"]));
  byId("zoom-out").addEventListener("click", () => move(KEY_MOVES["-"]));
  stage.addEventListener("keydown", (event) => {
    if (event.key in KEY_MOVES && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      move(KEY_MOVES[event.key]);
    }
  });
  plot.addEventListener("dblclick", (event) => zoomAt(event, ZOOM_STEP ** 2));
  plot.addEventListener("wheel", (event) => {
    // Where the page scrolls, a bare wheel is the page's. A pinch arrives with the control key.
    if (event.ctrlKey || document.documentElement.scrollHeight <= innerHeight) {
      event.preventDefault();
      zoomAt(
        event,
        ZOOM_STEP ** (-Math.sign(event.deltaY) * Math.min(1, Math.abs(event.deltaY) / 100)),
      );
    }
  });

  let grip = null;
  plot.addEventListener("pointerdown", (event) => {
    const id = event.target.closest("[data-id]")?.dataset.id ?? null;
    grip = { x: event.clientX, y: event.clientY, id, travel: 0 };
    plot.setPointerCapture(event.pointerId);
  });
  plot.addEventListener("pointermove", (event) => {
    if (grip === null) {
      point(pixelOf(event));
      return;
    }
    const right = grip.x - event.clientX;
    const down = grip.y - event.clientY;
    grip = {
      ...grip,
      x: event.clientX,
      y: event.clientY,
      travel: grip.travel + Math.hypot(right, down),
    };
    move((camera) => camera.panBy(right, down));
  });
  plot.addEventListener("pointerup", () => {
    if (grip !== null && grip.travel < DRAG_PIXELS) {
      pick(grip.id);
    }
    grip = null;
  });
  plot.addEventListener("pointercancel", () => (grip = null));
  plot.addEventListener("pointerleave", () => point(null));
}
