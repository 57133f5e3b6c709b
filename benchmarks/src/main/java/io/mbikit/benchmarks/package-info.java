/** The {@code bench} command. No class of this module is part of the library's API. */
@NullMarked
package io.mbikit.benchmarks;

import org.jspecify.annotations.NullMarked;
