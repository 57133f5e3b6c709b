package io.mbikit.api.spi;

/** What a back end can do beyond linear programs with hard rows. */
public enum Feature {
  /** Integer variables with a linear objective. */
  INTEGERS,
  /** Squares of continuous variables in the objective. */
  QUADRATIC,
  /** Integer variables and a quadratic objective in one program. */
  QUADRATIC_WITH_INTEGERS,
  /** Products of two variables. Without it, {@link Workspaces} rewrites them as squares. */
  OFF_DIAGONAL,
  /** Soft rows. Without it, {@link Workspaces} rewrites them with slack variables. */
  SOFT_ROWS,
  /** Row duals for programs without integer variables. */
  DUALS
}
