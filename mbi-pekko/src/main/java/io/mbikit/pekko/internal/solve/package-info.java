/** What a caller and its workers tell each other in a solve. Not a Java interface. */
@NullMarked
package io.mbikit.pekko.internal.solve;

import org.jspecify.annotations.NullMarked;
