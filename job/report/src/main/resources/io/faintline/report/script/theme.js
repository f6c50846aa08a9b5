// Light or dark: the system's choice, until the reader makes one.
import { byId } from "./dom.js";

const TRACK_COLOURS = 7;

export function startTheme(onChange) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const button = byId("theme");
  const apply = (dark) => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    button.setAttribute("aria-pressed", dark);
  };
  const change = (dark) => {
    apply(dark);
    onChange();
  };
  apply(system.matches);
  system.addEventListener("change", () => change(system.matches));
  button.addEventListener("click", () => change(themeName() !== "dark"));
}

export function themeName() {
  return document.documentElement.dataset.theme;
}

/** Returns the value of one of the properties in theme.css. */
export function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Returns the style that colours whatever shows a track. */
export function trackStyle(id) {
  return `color: var(--track-${Number(id.slice(-9).replace("-", "")) % TRACK_COLOURS})`;
}
