package io.faintline.tracker.filter;

/** What every step of the filter needs to know about the present frame, its cells aside. */
record Scan(CellLocator locator, Motion motion, Draws draws) {}
