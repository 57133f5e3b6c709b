package io.mbikit.solver.builtin.internal.linalg;

/** Union-find in which a set is named by its smallest member. */
public final class IndexPartition {
  private final int[] parent;

  public IndexPartition(int size) {
    parent = new int[size];
    for (int i = 0; i < size; i++) {
      parent[i] = i;
    }
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void joinAll(int[] members, int from, int to) {
    int root = find(members[from]);
    for (int k = from + 1; k < to; k++) {
      int other = find(members[k]);
      if (other != root) {
        parent[Math.max(root, other)] = Math.min(root, other);
        root = Math.min(root, other);
      }
    }
  }

  /**
   * Numbers the sets in the order of their smallest members, and counts them. No join may follow.
   */
  public int number() {
    int count = 0;
    // A parent is never larger than its child, so it is numbered first.
    for (int i = 0; i < parent.length; i++) {
      parent[i] = parent[i] == i ? count++ : parent[parent[i]];
    }
    return count;
  }

  /** Returns each member's number, as the structure's own array. */
  public int[] numbers() {
    return parent;
  }

  public void join(int first, int second) {
    int a = find(first);
    int b = find(second);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
}
