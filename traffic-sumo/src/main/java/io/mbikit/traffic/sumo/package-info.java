/** Runs a controller against the SUMO traffic simulator, alone or over a grid of scenarios. */
@NullMarked
package io.mbikit.traffic.sumo;

import org.jspecify.annotations.NullMarked;
