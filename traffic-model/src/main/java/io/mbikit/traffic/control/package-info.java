/** The receding-horizon controller: vehicles in, commands out, once a step. */
@NullMarked
package io.mbikit.traffic.control;

import org.jspecify.annotations.NullMarked;
