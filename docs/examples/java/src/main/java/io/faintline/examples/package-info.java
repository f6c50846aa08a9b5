/** A producer and a consumer that need nothing of Faintline but its schemas. */
@NullMarked
package io.faintline.examples;

import org.jspecify.annotations.NullMarked;
