/** Runs the agents of a solve in other processes. Start at {@link io.mbikit.pekko.Cluster}. */
@NullMarked
package io.mbikit.pekko;

import org.jspecify.annotations.NullMarked;
