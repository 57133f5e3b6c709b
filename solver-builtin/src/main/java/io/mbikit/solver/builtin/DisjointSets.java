package io.mbikit.solver.builtin;

/** Union-find in which a set is named by its smallest member. */
final class DisjointSets {
  private final int[] parent;

  DisjointSets(int size) {
    parent = new int[size];
    for (int i = 0; i < size; i++) {
      parent[i] = i;
    }
  }

  int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  void joinAll(int[] members, int from, int to) {
    int root = find(members[from]);
    for (int k = from + 1; k < to; k++) {
      int other = find(members[k]);
      parent[Math.max(root, other)] = Math.min(root, other);
      root = Math.min(root, other);
    }
  }

  void join(int first, int second) {
    int a = find(first);
    int b = find(second);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
}
