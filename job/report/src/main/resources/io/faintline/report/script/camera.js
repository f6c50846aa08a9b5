// Maps the plane of the tracks, y upward, to the pixels of the plot, y downward.
import { clamp } from "./numbers.js";

const MARGIN = { left: 54, right: 38, top: 6, bottom: 38 };
const MAX_ZOOM = 64;
/** A strip longer than this against its width would be a mere line at equal scales. */
const MAX_ASPECT = 8;

export class Camera {
  /** Fits bounds into a stage, with equal scales unless the axes have different units. */
  constructor(bounds, mixedUnits, stageWidth, stageHeight) {
    this.bounds = bounds;
    this.spanX = bounds.right - bounds.left;
    this.spanY = bounds.top - bounds.bottom;
    this.roomX = Math.max(1, stageWidth - MARGIN.left - MARGIN.right);
    this.roomY = Math.max(1, stageHeight - MARGIN.top - MARGIN.bottom);
    this.fitX = this.roomX / this.spanX;
    this.fitY = this.roomY / this.spanY;
    if (!mixedUnits && Math.max(this.spanX / this.spanY, this.spanY / this.spanX) <= MAX_ASPECT) {
      this.fitX = this.fitY = Math.min(this.fitX, this.fitY);
    }
    this.aim(1, bounds.left, bounds.top);
  }

  /** Looks at a point, or as near to it as keeps the plot filled. */
  aim(zoom, x, y) {
    this.zoom = clamp(zoom, 1, MAX_ZOOM);
    this.scaleX = this.fitX * this.zoom;
    this.scaleY = this.fitY * this.zoom;
    this.width = Math.max(1, Math.round(Math.min(this.roomX, this.spanX * this.scaleX)));
    this.height = Math.max(1, Math.round(Math.min(this.roomY, this.spanY * this.scaleY)));
    this.offsetX = MARGIN.left + Math.round((this.roomX - this.width) / 2);
    this.offsetY = MARGIN.top + Math.round((this.roomY - this.height) / 2);
    const halfX = this.width / this.scaleX / 2;
    const halfY = this.height / this.scaleY / 2;
    this.centreX = clamp(x, this.bounds.left + halfX, this.bounds.right - halfX);
    this.centreY = clamp(y, this.bounds.bottom + halfY, this.bounds.top - halfY);
    this.left = this.centreX - halfX;
    this.top = this.centreY + halfY;
  }

  /** Zooms, keeping a point where it is. */
  zoomBy(factor, x = this.centreX, y = this.centreY) {
    const change = clamp(this.zoom * factor, 1, MAX_ZOOM) / this.zoom;
    this.aim(this.zoom * change, x + (this.centreX - x) / change, y + (this.centreY - y) / change);
  }

  panBy(right, down) {
    this.aim(this.zoom, this.centreX + right / this.scaleX, this.centreY - down / this.scaleY);
  }

  /** Returns what tells this view from any other. */
  key() {
    return [this.left, this.top, this.scaleX, this.scaleY, this.offsetX, this.offsetY].join();
  }

  /** Lays an element over the plot. */
  cover({ style }) {
    style.left = `${this.offsetX}px`;
    style.top = `${this.offsetY}px`;
    style.width = `${this.width}px`;
    style.height = `${this.height}px`;
  }

  pixelX(x) {
    return (x - this.left) * this.scaleX;
  }

  pixelY(y) {
    return (this.top - y) * this.scaleY;
  }

  planeX(pixel) {
    return this.left + pixel / this.scaleX;
  }

  planeY(pixel) {
    return this.top - pixel / this.scaleY;
  }
}
