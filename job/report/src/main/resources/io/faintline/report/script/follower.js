// Which frame a live page shows. Exactly-once tracks come in a burst at each checkpoint, so a burst
// is played over the time that it took to come, and ends about when the next is due.

const LONGEST_MS = 10000;
const STEP_MS = 40;

export class Follower {
  /** Calls onStep while the frame to show keeps changing. */
  constructor(onStep) {
    this.onStep = onStep;
    this.burst = null;
    this.timer = 0;
  }

  /** Makes the next frame shown the newest. */
  reset() {
    this.burst = null;
    clearTimeout(this.timer);
  }

  frame(shown, newest) {
    const now = performance.now();
    const before = this.burst;
    if (before === null || newest < before.last) {
      this.burst = { first: newest, last: newest, start: now, end: now };
    } else if (newest > before.last) {
      const end = Math.max(before.end, now + Math.min(LONGEST_MS, now - before.start));
      this.burst = { first: Math.min(newest, shown + 1), last: newest, start: now, end };
    }
    const { first, last, start, end } = this.burst;
    const share = now < end ? (now - start) / (end - start) : 1;
    const frame = Math.min(last, Math.floor(first + (last - first + 1) * share));
    clearTimeout(this.timer);
    if (frame < last) {
      this.timer = setTimeout(this.onStep, Math.max(STEP_MS, (end - start) / (last - first + 1)));
    }
    return frame;
  }
}
