/** Worked examples to read and copy. They use only the public API, and are no part of it. */
@NullMarked
package io.mbikit.examples;

import org.jspecify.annotations.NullMarked;
