// A uPlot chart against the frame number, with a playhead that follows and moves the slider.
import { byId, html } from "./dom.js";
import { themeName, themed } from "./theme.js";

const DENSE_FRAMES = 500;
const WHOLE_STEPS = Array.from({ length: 16 }, (_, i) => [1, 2, 5].map((n) => n * 10 ** i)).flat();

export class Chart {
  /** Takes the prefix of its elements' ids, and the text of a value in its legend. */
  constructor(name, { whole, format, onSeek }) {
    this.box = byId(`${name}-chart`);
    this.legend = byId(`${name}-legend`);
    this.whole = whole;
    this.format = format;
    this.onSeek = onSeek;
    this.playhead = html("div", { class: "playhead" });
    this.plot = null;
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(this.box);
  }

  size() {
    return {
      width: Math.max(100, this.box.clientWidth),
      height: Math.max(60, this.box.clientHeight),
    };
  }

  /**
   * Shows curves from 0 to a top. Each has a label, a colour of the theme, a shape (area, line or
   * dashed), its values and, where it is stacked on others, the heights at which to draw them.
   */
  show(frames, curves, top) {
    this.frames = frames;
    this.curves = curves;
    this.top = top;
    // Areas hide what is behind them, so the highest of a stack goes first. Lines go last, unless
    // there is more than a frame to a pixel: then they would be all that shows.
    this.dense = frames.length > DENSE_FRAMES;
    const areas = curves.filter(({ shape }) => shape === "area").reverse();
    const lines = curves.filter(({ shape }) => shape !== "area");
    const layers = this.dense ? [...lines.reverse(), ...areas] : [...areas, ...lines];
    const data = [frames, ...layers.map(({ values, heights }) => heights ?? values)];
    const look = [themeName(), this.dense, ...curves.map(({ label }) => label)].join();
    if (look === this.look) {
      this.plot.setData(data);
      return;
    }
    this.look = look;
    this.plot?.destroy();
    this.plot = new uPlot(this.options(layers), data, this.box);
    this.plot.over.append(this.playhead);
    this.listen(this.plot);
  }

  options(layers) {
    const axis = {
      stroke: themed("muted"),
      font: `11px ${getComputedStyle(document.body).fontFamily}`,
      ticks: { show: false },
    };
    return {
      ...this.size(),
      padding: [8, 14, 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: {
        x: { time: false, range: () => this.frameRange() },
        y: { range: () => [0, this.top * 1.08 || 1] },
      },
      axes: [
        { ...axis, size: 24, space: 70, incrs: WHOLE_STEPS, grid: { show: false } },
        {
          ...axis,
          size: 40,
          space: 22,
          grid: { stroke: themed("rule"), width: 1 },
          ...(this.whole ? { incrs: WHOLE_STEPS } : {}),
        },
      ],
      series: [{}, ...layers.map((curve) => this.series(curve))],
    };
  }

  frameRange() {
    const first = this.frames[0] ?? 0;
    return [first, Math.max(first + 1, this.frames.at(-1) ?? 0)];
  }

  series({ colour, shape }) {
    const look = {
      area: { fill: themed(colour), stroke: themed(colour), width: this.dense ? 1 : 0 },
      line: { stroke: themed(colour), width: this.whole ? 2 : 1 },
      dashed: {
        stroke: themed(colour),
        width: 1.25,
        dash: [2, 3].map((n) => n * devicePixelRatio),
      },
    }[shape];
    const steps = this.whole ? { paths: uPlot.paths.stepped({ align: 1 }) } : {};
    return { ...look, ...steps, points: { show: false } };
  }

  listen(plot) {
    const seek = (event) => {
      const { left } = plot.over.getBoundingClientRect();
      this.onSeek(Math.round(plot.posToVal(event.clientX - left, "x")));
    };
    plot.over.addEventListener("pointerdown", (event) => {
      plot.over.setPointerCapture(event.pointerId);
      seek(event);
    });
    plot.over.addEventListener("pointermove", (event) => {
      if (plot.over.hasPointerCapture(event.pointerId)) {
        seek(event);
      }
    });
  }

  /** Puts the playhead on one of the frames, and that frame's values in the legend. */
  mark(index) {
    const [first, last] = this.frameRange();
    const share = ((this.frames[index] ?? first) - first) / (last - first);
    this.playhead.style.left = `${100 * share}%`;
    this.legend.replaceChildren(
      ...this.curves.map(({ label, colour, shape, values }) =>
        html(
          "li",
          {},
          html("span", { class: `swatch ${shape}`, style: `color: var(--${colour})` }),
          label,
          html("b", {}, this.format(values[index])),
        ),
      ),
    );
  }
}
