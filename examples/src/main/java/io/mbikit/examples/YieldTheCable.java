package io.mbikit.examples;

import io.mbikit.api.Variable;
import io.mbikit.core.Mbi;
import io.mbikit.core.Move;
import io.mbikit.core.MoveSource;
import io.mbikit.core.SearchContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A custom move for {@link Chargers}. No car gains by giving up a cheap hour, so single moves
 * stall. Where a car is off while a neighbour is on, switch it on and plan them again together.
 */
record YieldTheCable(Chargers chargers) implements MoveSource {
  @Override
  public List<Move> moves(SearchContext context, double[] point) {
    Variable[][] on = chargers.on;
    var moves = new ArrayList<Move>();
    for (int car = 0; car < on.length; car++) {
      int[] group = IntStream.range(Math.max(0, car - 1), Math.min(on.length, car + 2)).toArray();
      for (int hour = 0; hour < on[car].length; hour++) {
        if (point[on[car][hour].index()] < 0.5 && anyOn(group, hour, point)) {
          moves.add(Move.group(group).fixing(on[car][hour], 1));
        }
      }
    }
    return moves;
  }

  private boolean anyOn(int[] cars, int hour, double[] point) {
    return Arrays.stream(cars).anyMatch(car -> point[chargers.on[car][hour].index()] > 0.5);
  }

  public static void main(String[] args) {
    var chargers = new Chargers();
    // Effort 0 turns MBI's own group moves off, which shows what this one buys.
    Mbi alone = Mbi.defaults().withEffort(0).withStart(firstComeFirstServed(chargers));
    Mbi helped = alone.withMoveSource(new YieldTheCable(chargers));
    System.out.printf(
        Locale.ROOT,
        "cost %.2f with single moves, %.2f with the custom move%n",
        alone.solve(chargers.problem).objective(),
        helped.solve(chargers.problem).objective());
  }

  /** Returns the plan that the paper's algorithm reaches when every car starts switched off. */
  static double[] firstComeFirstServed(Chargers chargers) {
    return Mbi.paper().solve(chargers.problem).point().orElseThrow();
  }
}
