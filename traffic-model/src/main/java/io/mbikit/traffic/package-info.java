/**
 * One control step at a mixed-traffic intersection: a {@link io.mbikit.traffic.TrafficState} is
 * compiled into a {@link io.mbikit.traffic.TrafficModel}, whose solution reads back as a {@link
 * io.mbikit.traffic.Plan}. Units are metres and seconds.
 */
@NullMarked
package io.mbikit.traffic;

import org.jspecify.annotations.NullMarked;
