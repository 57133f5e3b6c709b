package io.mbikit.api;

/** A decision variable, owned by one agent of one problem. Compared by identity. */
public final class Variable extends Expression {
  /** Stands for the problem, so that a variable does not keep a finished builder alive. */
  final Object origin;

  private final int index;
  private final int agent;
  private final String name;

  Variable(Object origin, int index, int agent, String name) {
    this.origin = origin;
    this.index = index;
    this.agent = agent;
    this.name = name;
  }

  /** Returns the position in points and in {@link Problem#program()}: the order of creation. */
  public int index() {
    return index;
  }

  /** Returns the index of the agent that owns this variable. */
  public int agent() {
    return agent;
  }

  /** Returns the name that is unique in the whole problem. */
  public String name() {
    return name;
  }

  @Override
  Polynomial expand() {
    return new Terms(1).add(1, this).toPolynomial();
  }

  @Override
  public String toString() {
    return name;
  }
}
