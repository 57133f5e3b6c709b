package io.mbikit.benchmarks.suites;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.benchmarks.problems.Family;
import io.mbikit.benchmarks.problems.Models;
import io.mbikit.benchmarks.results.Figures;
import io.mbikit.benchmarks.results.Measurement;
import io.mbikit.core.Mbi;
import io.mbikit.core.internal.run.RunOptions;
import io.mbikit.core.internal.search.CoordinatedSearch;
import io.mbikit.core.internal.search.Ingredient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What each ingredient of the default algorithm buys, found by leaving it out. */
final class IngredientSuite implements Suite {
  private static final RunOptions EVERYTHING =
      new RunOptions().withTimeLimit(Duration.ofSeconds(3));

  /** The solves of the problems on which an ingredient made a difference. */
  private record Effect(List<Measurement> with, List<Measurement> without) {}

  @Override
  public void run(Session session) {
    Selection selection = session.selection();
    List<Integer> sizes =
        session.mode().pick(List.of(Family.MIN_AGENTS), List.of(10), List.of(12, 40));
    List<String> families =
        session.mode().pick(List.of("layout"), List.of("layout", "grid"), Models.families());
    Problem small = Family.CHARGING.generate(10, 101);
    session.warmUp(() -> Mbi.defaults().solve(small));
    var effects = new EnumMap<Ingredient, Effect>(Ingredient.class);
    for (String source : selection.filesOrGenerated(families, sizes)) {
      session.attempt(source, () -> measure(session, source, effects));
    }
    var rows = new ArrayList<List<String>>();
    effects.forEach((ingredient, effect) -> rows.add(row(session, ingredient, effect)));
    session.table(
        "Ingredients",
        "Each row is over the problems on which leaving the ingredient out changes the run. Time is"
            + " the geometric mean of without over with. Each solve may take 3 s.",
        List.of(
            "Left out",
            "Problems",
            "Mean gap with",
            "Mean gap without",
            "Worst gap without",
            "Time"),
        rows);
  }

  private static void measure(Session session, String source, Map<Ingredient, Effect> effects) {
    Problem problem = Models.load(source);
    session.references().settle(source, problem);
    // The first solve of a problem also warms up the code that it needs.
    CoordinatedSearch.solve(problem, EVERYTHING);
    Measurement with = solve(session, source, problem, "everything", EVERYTHING);
    for (Ingredient ingredient : Ingredient.values()) {
      // Clusters serve the bound, which the field suite measures.
      if (ingredient != Ingredient.CLUSTERS) {
        Measurement without =
            solve(
                session, source, problem, "no " + name(ingredient), EVERYTHING.without(ingredient));
        Effect effect =
            effects.computeIfAbsent(
                ingredient, key -> new Effect(new ArrayList<>(), new ArrayList<>()));
        if (!without.counts().equals(with.counts())) {
          effect.with.add(with);
          effect.without.add(without);
        }
      }
    }
  }

  private static Measurement solve(
      Session session, String source, Problem problem, String label, RunOptions options) {
    return session.timeOnce(
        source,
        label,
        () -> {
          Result result = CoordinatedSearch.solve(problem, options);
          session.references().learn(source, result);
          return result;
        });
  }

  private static List<String> row(Session session, Ingredient ingredient, Effect effect) {
    if (effect.with.isEmpty()) {
      return List.of(name(ingredient), "0", Figures.NONE, Figures.NONE, Figures.NONE, Figures.NONE);
    }
    var without = new CaseSummary(session, effect.without);
    double logRatio =
        IntStream.range(0, effect.with.size())
            .mapToDouble(
                n ->
                    Math.log(
                        effect.without.get(n).medianMillis() / effect.with.get(n).medianMillis()))
            .average()
            .orElseThrow();
    return List.of(
        name(ingredient),
        Figures.count(effect.with.size()),
        new CaseSummary(session, effect.with).gap(),
        without.gap(),
        Figures.percent(without.worstGap()),
        without.atLeast() + Figures.ratio(Math.exp(logRatio)));
  }

  private static String name(Ingredient ingredient) {
    return ingredient.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
