package io.mbikit.traffic;

import io.mbikit.api.ModelException;

/**
 * A lane's light now. Amber counts as not green: it is the first {@link TrafficParameters#amber()}
 * seconds after green.
 *
 * @param sinceSwitch the seconds since it last became, or stopped being, green
 */
public record Light(boolean green, double sinceSwitch) {
  public Light {
    if (!(sinceSwitch >= 0 && Double.isFinite(sinceSwitch))) {
      throw new ModelException(
          "A light's sinceSwitch must be finite and at least 0, not " + sinceSwitch);
    }
  }
}
