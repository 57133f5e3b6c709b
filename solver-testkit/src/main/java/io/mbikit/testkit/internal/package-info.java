/** Seeded programs for tests. Not for use outside this project. */
@NullMarked
package io.mbikit.testkit.internal;

import org.jspecify.annotations.NullMarked;
