// Small arithmetic, and numbers as people read them.

export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** Returns the last index below a length that passes a test which is true up to some point, or -1. */
export function lastPassing(length, test) {
  let low = -1;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (test(middle)) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

export function fixed(value, decimals) {
  if (!Number.isFinite(value)) {
    return "–";
  }
  const text = Math.abs(value) < 1e10 ? value.toFixed(decimals) : value.toExponential(2);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

/** Shows as many decimals as tell apart values that differ by a step. */
export function toStep(value, step) {
  return fixed(value, clamp(Math.ceil(-Math.log10(step) - 1e-9), 0, 12));
}

export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Returns up to about so many multiples of 1, 2 or 5 times a power of ten within a range. */
export function ticks(low, high, count) {
  const rough = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-6);
  const length = clamp(Math.floor(high / step + 1e-6) - first + 1, 0, 100);
  return Array.from({ length }, (_, i) => {
    const value = (first + i) * step;
    return { value, label: toStep(value, step) };
  });
}
