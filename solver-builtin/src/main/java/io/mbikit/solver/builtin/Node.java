package io.mbikit.solver.builtin;

import org.jspecify.annotations.Nullable;

/** A node of the search: its parent's bounds with one variable restricted. */
final class Node implements Comparable<Node> {
  final @Nullable Node parent;
  final int depth;
  final int variable;
  final double from;
  final double to;

  /** A proved lower bound on the objective below this node. */
  final double bound;

  /** A guess at that objective, by which open nodes are taken up. */
  double estimate;

  /** How far the restriction moves the variable: positive if up, 0 for a gate. */
  double shift;

  /** The parent's solved relaxation, while the node is open and there is memory for it. */
  @Nullable Snapshot snapshot;

  /** The length of the domain's trail before this node's restriction, while it is applied. */
  int mark;

  static Node root() {
    return new Node(null, -1, 0, 0, -Model.INFINITY);
  }

  Node(@Nullable Node parent, int variable, double from, double to, double bound) {
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.variable = variable;
    this.from = from;
    this.to = to;
    this.bound = bound;
    this.estimate = bound;
  }

  @Override
  public int compareTo(Node other) {
    int byEstimate = Double.compare(estimate, other.estimate);
    return byEstimate != 0 ? byEstimate : Integer.compare(other.depth, depth);
  }
}
