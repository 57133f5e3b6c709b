package io.mbikit.solver.builtin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The open nodes of a search, and the walk that takes the domain from one node to the next. */
final class Tree {
  /** Beyond this many open nodes the search goes depth first, which needs no further memory. */
  private static final int MOST_QUEUED = 200_000;

  private final Domain domain;
  private final PriorityQueue<Node> queue = new PriorityQueue<>();
  private final ArrayDeque<Node> stack = new ArrayDeque<>();
  private final List<Node> path = new ArrayList<>();
  private final ArrayDeque<Node> descent = new ArrayDeque<>();

  private @Nullable Node next;

  Tree(Domain domain) {
    this.domain = domain;
  }

  int size() {
    return queue.size() + stack.size() + (next == null ? 0 : 1);
  }

  void add(Node node) {
    if (queue.size() < MOST_QUEUED && stack.isEmpty()) {
      queue.add(node);
    } else {
      stack.push(node);
    }
  }

  /** Makes a node the next one to be taken. */
  void addFirst(Node node) {
    next = node;
  }

  @Nullable Node take() {
    Node taken = next != null ? next : stack.isEmpty() ? queue.poll() : stack.pop();
    next = null;
    return taken;
  }

  double leastBound() {
    double least = next == null ? Model.INFINITY : next.bound;
    for (Node node : queue) {
      least = node.bound < least ? node.bound : least;
    }
    for (Node node : stack) {
      least = node.bound < least ? node.bound : least;
    }
    return least;
  }

  /** Gives the domain the node's bounds; false if propagation shows that they hold no point. */
  boolean visit(Node node) {
    descent.clear();
    int shared = 0;
    for (Node at = node; at != null; at = at.parent) {
      if (at.depth < path.size() && path.get(at.depth) == at) {
        shared = at.depth + 1;
        break;
      }
      descent.push(at);
    }
    while (path.size() > shared) {
      domain.undo(path.remove(path.size() - 1).mark);
    }
    for (Node at : descent) {
      at.mark = domain.mark();
      if (at.variable >= 0
          && !(domain.restrict(at.variable, at.from, at.to) && domain.propagate())) {
        domain.undo(at.mark);
        return false;
      }
      path.add(at);
    }
    return true;
  }
}
