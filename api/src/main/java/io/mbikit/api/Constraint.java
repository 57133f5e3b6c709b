package io.mbikit.api;

/** A comparison that becomes a row once it is given to an agent or to the problem's builder. */
public final class Constraint {
  final Polynomial body;
  final double lower;
  final double upper;

  Constraint(Polynomial body, double lower, double upper) {
    this.body = body;
    this.lower = lower;
    this.upper = upper;
  }
}
