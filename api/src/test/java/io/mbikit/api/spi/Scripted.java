package io.mbikit.api.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A back end that does what a test tells it to, and notes what it is asked. */
class Scripted implements Solver {
  final List<Program> opened = new ArrayList<>();
  Map<String, String> options;
  Set<Feature> features =
      Set.of(Feature.INTEGERS, Feature.QUADRATIC, Feature.QUADRATIC_WITH_INTEGERS);
  Engine engine = (program, start, limits) -> Answer.of(Outcome.UNKNOWN);
  String unavailable;
  String refusal;
  int probes;

  private final String name;
  private final int rating;

  Scripted(String name, int rating) {
    this.name = name;
    this.rating = rating;
  }

  /** Returns a back end that gives these answers in turn, and the last one from then on. */
  static Scripted answering(Answer... answers) {
    var solver = new Scripted("scripted", 1);
    int[] next = {0};
    solver.engine = (program, start, limits) -> answers[Math.min(next[0]++, answers.length - 1)];
    return solver;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<String> unavailableReason() {
    probes++;
    return Optional.ofNullable(unavailable);
  }

  @Override
  public Set<Feature> features() {
    return features;
  }

  @Override
  public Optional<String> refusal(Program program) {
    return Optional.ofNullable(refusal);
  }

  @Override
  public int rating(Program program) {
    return rating;
  }

  @Override
  public Workspace open(Program program, Map<String, String> options) {
    opened.add(program);
    this.options = options;
    return Workspaces.rebuilding(program, engine);
  }
}
