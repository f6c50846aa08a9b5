/** The page that shows frames and tracks: written to a file as a report, or served live. */
@NullMarked
package io.faintline.report;

import org.jspecify.annotations.NullMarked;
