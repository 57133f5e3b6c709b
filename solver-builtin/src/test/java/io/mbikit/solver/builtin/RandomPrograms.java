package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Program;
import java.util.Random;

/** Seeded programs with small whole coefficients, which makes ties and degeneracy common. */
final class RandomPrograms {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Random random;
  private final Program.Builder builder = Program.builder();

  private RandomPrograms(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** Linear, diagonal, singular or dense objectives over free, bounded and fixed variables. */
  static Program general(long seed, int mostContinuous, int mostIntegers) {
    return new RandomPrograms(seed).general(mostContinuous, mostIntegers);
  }

  /** Variables that a binary with a cost holds at 0 or in a range, with shared rows. */
  static Program switches(long seed) {
    return new RandomPrograms(seed).switches();
  }

  /** Cost-free binaries in big-M rows and in covering or choice rows. */
  static Program gates(long seed) {
    return new RandomPrograms(seed).gates();
  }

  /** Lot sizing with set-ups and a shared capacity, whose weak relaxation calls for cuts. */
  static Program fixedCharges(long seed) {
    return new RandomPrograms(seed).fixedCharges();
  }

  /** A flow over arcs that cost something to open, each tied to its binary by this M. */
  static Program network(long seed, double bigM) {
    return new RandomPrograms(seed).network(bigM);
  }

  /** The same program in other units: each continuous variable scaled by up to 10^±digits. */
  static Program rescaled(Program program, long seed, int digits) {
    var random = new Random(seed);
    var unit = new double[program.variableCount()];
    Program.Builder builder = Program.builder().addConstant(program.constant());
    for (int j = 0; j < unit.length; j++) {
      unit[j] = program.isInteger(j) ? 1 : Math.pow(10, digits * (2 * random.nextDouble() - 1));
      builder.addVariable(
          program.lower(j) / unit[j], program.upper(j) / unit[j], program.isInteger(j));
      builder.addCost(j, program.cost(j) * unit[j]);
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      int i = program.quadraticFirst(k);
      int j = program.quadraticSecond(k);
      builder.addQuadratic(i, j, program.quadraticValue(k) * unit[i] * unit[j]);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int e = program.rowStart(row); e < program.rowEnd(row); e++) {
        builder.addEntry(program.column(e), program.coefficient(e) * unit[program.column(e)]);
      }
      builder.endRow(program.rowLower(row), program.rowUpper(row), program.penalty(row));
    }
    return builder.build();
  }

  /** A double integrator over 20 steps. Rows 40 to 59 keep it behind a line at each step. */
  static Program vehicle(double speed, double line, double penalty) {
    Program.Builder builder = Program.builder();
    for (int k = 0; k < 20; k++) {
      int u = builder.addVariable(-4, 3, false);
      int v = builder.addVariable(0, 15, false);
      int p = builder.addVariable(-INF, INF, false);
      builder.addQuadratic(u, u, 0.1).addCost(p, -0.1);
      double start = k == 0 ? speed : 0;
      builder.addEntry(v, 1).addEntry(u, -0.5);
      if (k > 0) {
        builder.addEntry(v - 3, -1);
      }
      builder.endRow(start, start, penalty);
      builder.addEntry(p, 1).addEntry(u, -0.125);
      if (k > 0) {
        builder.addEntry(p - 3, -1).addEntry(v - 3, -0.5);
      }
      builder.endRow(start / 2, start / 2, penalty);
    }
    for (int k = 0; k < 20; k++) {
      builder.addEntry(3 * k + 2, 1).endRow(-INF, line, penalty);
    }
    return builder.build();
  }

  private int between(int from, int to) {
    return from + random.nextInt(to - from + 1);
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private double penalty(boolean maybeSoft) {
    return maybeSoft && oneIn(2) ? Math.pow(10, between(0, 5)) : Program.HARD;
  }

  private Program general(int mostContinuous, int mostIntegers) {
    int integers = mostIntegers == 0 ? 0 : between(1, mostIntegers);
    int n = integers + between(integers == 0 ? 1 : 0, mostContinuous);
    var inside = new double[n];
    for (int j = 0; j < n; j++) {
      if (j < integers) {
        int lower = oneIn(4) ? between(-2, 1) : 0;
        int upper = lower + (oneIn(4) ? 2 : 1);
        builder.addVariable(lower, upper, true);
        inside[j] = between(lower, upper);
      } else {
        inside[j] = between(-3, 3);
        builder.addVariable(
            oneIn(4) ? -INF : inside[j] - between(0, 4),
            oneIn(4) ? INF : inside[j] + between(0, 4),
            false);
      }
      builder.addCost(j, oneIn(4) ? 0 : between(-5, 5));
    }
    addCurvature(n);
    boolean soft = oneIn(3);
    boolean feasible = !oneIn(4);
    int density = between(1, 1 + n / 3);
    for (int rows = between(0, 2 * n); rows > 0; rows--) {
      double activity = feasible ? 0 : between(-4, 4);
      double scale = oneIn(5) ? Math.pow(10, between(-2, 2)) : 1;
      for (int j = 0; j < n; j++) {
        int a = oneIn(density) ? between(-3, 3) : 0;
        builder.addEntry(j, a * scale);
        activity += a * inside[j];
      }
      int kind = random.nextInt(6);
      double lower = kind == 0 ? activity : kind < 3 ? -INF : activity - between(0, 2);
      double upper = kind == 0 ? activity : kind > 3 ? INF : activity + between(kind / 3, 2);
      builder.endRow(lower * scale, upper * scale, penalty(soft));
    }
    return builder.addConstant(between(-5, 5)).build();
  }

  private void addCurvature(int n) {
    int kind = random.nextInt(5);
    for (int j = 0; j < n; j++) {
      boolean curved = kind == 1 || kind == 3 || (kind == 2 && oneIn(2));
      builder.addQuadratic(j, j, curved ? between(1, 8) / 4.0 : 0);
    }
    for (int squares = kind < 3 ? 0 : between(1, n); squares > 0; squares--) {
      var form = new int[n];
      for (int j = 0; j < n; j++) {
        form[j] = oneIn(2) ? between(-2, 2) : 0;
      }
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          builder.addQuadratic(i, j, form[i] * form[j] / 2.0);
        }
      }
    }
  }

  private Program switches() {
    int pairs = between(2, 6);
    boolean soft = oneIn(4);
    for (int k = 0; k < pairs; k++) {
      int most = between(4, 12);
      int x = builder.addVariable(0, oneIn(3) ? INF : most + between(-1, 1), false);
      int on = builder.addVariable(0, 1, true);
      builder.addCost(x, between(-3, 4)).addCost(on, between(-1, 9));
      builder.addQuadratic(x, x, oneIn(8) ? 0 : between(1, 20) / 20.0);
      builder.addEntry(x, 1).addEntry(on, -most).endRow(-INF, 0, penalty(soft && oneIn(3)));
      builder.addEntry(x, 2).addEntry(on, -2 * between(0, 4)).endRow(0, INF);
    }
    for (int rows = between(1, 4); rows > 0; rows--) {
      boolean withBinaries = oneIn(4);
      for (int k = 0; k < pairs; k++) {
        builder
            .addEntry(2 * k, between(0, 2))
            .addEntry(2 * k + 1, withBinaries ? between(-2, 2) : 0);
      }
      int side = between(2, 5 * pairs);
      builder.endRow(side, oneIn(3) ? side : side + between(1, 30), penalty(soft));
    }
    return builder.build();
  }

  private Program fixedCharges() {
    int periods = 4;
    boolean curved = oneIn(3);
    for (int k = 0; k < 2 * periods; k++) {
      int made = builder.addVariable(0, INF, false);
      int setUp = builder.addVariable(0, 1, true);
      int stock = builder.addVariable(0, 200, false);
      builder.addCost(setUp, between(30, 200)).addCost(stock, between(1, 3));
      builder.addQuadratic(made, made, curved ? 0.01 : 0);
      builder.addEntry(made, 1).addEntry(setUp, -200).endRow(-INF, 0);
      if (k % periods > 0) {
        builder.addEntry(stock - 3, 1);
      }
      int demand = between(0, 50);
      builder.addEntry(made, 1).addEntry(stock, -1).endRow(demand, demand);
    }
    for (int k = 0; k < periods; k++) {
      for (int item = k; item < 2 * periods; item += periods) {
        builder.addEntry(3 * item, 1).addEntry(3 * item + 1, between(0, 9));
      }
      builder.endRow(-INF, between(70, 160), penalty(oneIn(4)));
    }
    return builder.build();
  }

  private Program network(double bigM) {
    int nodes = 4;
    int arcs = 7;
    var from = new int[arcs];
    var to = new int[arcs];
    for (int arc = 0; arc < arcs; arc++) {
      from[arc] = arc < nodes ? arc : between(0, nodes - 1);
      to[arc] = (from[arc] + (arc < nodes ? 1 : between(2, nodes - 1))) % nodes;
      int flow = builder.addVariable(0, INF, false);
      int open = builder.addVariable(0, 1, true);
      builder.addCost(flow, between(1, 3)).addCost(open, between(5, 30));
      builder.addEntry(flow, 1).addEntry(open, -bigM).endRow(-INF, 0);
    }
    for (int node = 1; node < nodes; node++) {
      for (int arc = 0; arc < arcs; arc++) {
        builder.addEntry(2 * arc, (to[arc] == node ? 1 : 0) - (from[arc] == node ? 1 : 0));
      }
      int demand = between(1, 3);
      builder.endRow(demand, demand);
    }
    return builder.build();
  }

  /** Binaries that drive stable linear systems with square costs, under a shared limit. */
  static Program drivenSystems(long seed) {
    return new RandomPrograms(seed).drivenSystems();
  }

  private Program drivenSystems() {
    int systems = between(1, 2);
    int steps = between(3, 7 / systems + 1);
    boolean soft = oneIn(4);
    for (int k = 0; k < systems * steps; k++) {
      int state = builder.addVariable(-between(1, 3), between(1, 3), false);
      int on = builder.addVariable(0, 1, true);
      builder.addQuadratic(state, state, between(1, 3)).addCost(on, between(-2, 6) / 8.0);
      if (k % steps > 0) {
        builder.addEntry(state - 2, -between(7, 10) / 10.0);
      }
      double loss = between(2, 6) / 10.0;
      builder.addEntry(state, 1).addEntry(on, -between(7, 12) / 10.0).endRow(-loss, -loss);
    }
    for (int k = 0; k < steps; k++) {
      builder.addEntry(2 * k + 1, 1).addEntry(2 * between(0, systems * steps - 1) + 1, 1);
      builder.endRow(-INF, 1, penalty(soft));
    }
    return builder.build();
  }

  /** Knapsacks with a square cost of falling short, in which many binaries have equal columns. */
  static Program equalColumns(long seed) {
    return new RandomPrograms(seed).equalColumns();
  }

  private Program equalColumns() {
    int items = 8;
    for (int j = 0; j < items; j++) {
      builder.addCost(builder.addVariable(0, 1, true), 4 + between(0, 6) / 16.0);
    }
    for (int rows = between(1, 2); rows > 0; rows--) {
      int shortfall = builder.addVariable(0, 40, false);
      builder.addQuadratic(shortfall, shortfall, 0.5).addEntry(shortfall, 1);
      for (int j = 0; j < items; j++) {
        builder.addEntry(j, oneIn(5) ? 3 : 5);
      }
      builder.endRow(between(10, 30), INF);
    }
    return builder.build();
  }

  private Program gates() {
    int n = between(2, 4);
    boolean soft = oneIn(3);
    for (int j = 0; j < n; j++) {
      builder.addVariable(-6, 6, false);
      builder.addCost(j, between(-3, 3)).addQuadratic(j, j, oneIn(6) ? 0 : 1);
    }
    int flags = between(2, 7);
    for (int g = n; g < n + flags; g++) {
      builder.addVariable(0, 1, true);
      builder.addCost(g, oneIn(6) ? between(-2, 2) : 0);
    }
    for (int rows = flags + between(0, 3), k = 0; k < rows; k++) {
      builder.addEntry(between(0, n - 1), 1).addEntry(between(0, n - 1), -between(0, 1));
      boolean whenOn = k < flags || oneIn(2);
      builder.addEntry(n + k % flags, whenOn ? 16 : -16);
      boolean second = oneIn(6);
      builder.addEntry(between(n, n + flags - 1), second ? 16 : 0);
      builder.endRow(-INF, (whenOn ? 16 : 0) + (second ? 16 : 0) - between(0, 4), penalty(soft));
    }
    for (int rows = between(1, 4); rows > 0; rows--) {
      for (int k = between(2, 3); k > 0; k--) {
        builder.addEntry(between(n, n + flags - 1), oneIn(8) ? -1 : 1);
      }
      builder.endRow(1, oneIn(4) ? 1 : INF, penalty(soft));
    }
    return builder.build();
  }

  /** Strictly convex, with many long rows that often depend on each other or meet in one point. */
  static Program dense(long seed) {
    var random = new Random(seed);
    Program.Builder builder = Program.builder();
    int n = 2 + random.nextInt(6);
    for (int j = 0; j < n; j++) {
      builder.addVariable(random.nextBoolean() ? -2 : -INF, random.nextBoolean() ? 2 : INF, false);
      builder.addCost(j, random.nextInt(21) - 10).addQuadratic(j, j, 1 + random.nextInt(3));
      if (j > 0 && seed % 2 == 0) {
        builder.addQuadratic(j - 1, j, 0.5);
      }
    }
    for (int row = 8 + random.nextInt(8); row > 0; row--) {
      for (int j = 0; j < n; j++) {
        builder.addEntry(j, random.nextInt(3) - 1);
      }
      int side = random.nextInt(3);
      int kind = random.nextInt(12);
      builder.endRow(kind == 0 ? 0 : kind < 4 ? -side - 1 : -INF, kind == 0 ? 0 : side);
    }
    return builder.build();
  }
}
