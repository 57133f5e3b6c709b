package io.mbikit.traffic;

/** Which rows a state is compiled into. */
public enum Formulation {
  /** The paper's model with the changes that make it safe to drive by. The default. */
  SAFE,
  /** The model as printed. Vehicles that follow its plans can collide. */
  PAPER
}
