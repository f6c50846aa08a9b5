/** Internal: turns the text files that people write into profiles and flat keys. */
@NullMarked
package io.faintline.config;

import org.jspecify.annotations.NullMarked;
