/** Internal: scores tracks against truth, by GOSPA and by identity switches. */
@NullMarked
package io.faintline.tracker.evaluation;

import org.jspecify.annotations.NullMarked;
