package io.mbikit.benchmarks.suites;

import io.mbikit.benchmarks.problems.Models;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the user asked to have measured. An empty list or a zero leaves the choice to the suite.
 *
 * @param launcher the {@code mbi} command
 */
public record Selection(
    Mode mode,
    List<Integer> sizes,
    List<String> families,
    int seeds,
    double limit,
    List<Path> models,
    Path launcher) {

  public List<Integer> sizesOr(List<Integer> usual) {
    return sizes.isEmpty() ? usual : sizes.stream().sorted().distinct().toList();
  }

  public List<String> familiesOr(List<String> usual) {
    return families.isEmpty() ? usual : families.stream().distinct().toList();
  }

  public int seedsOr(int usual) {
    return seeds == 0 ? usual : seeds;
  }

  /** Returns the seconds that one solve by a centralised or outside solver may take. */
  public double limitSeconds() {
    return limit > 0 ? limit : mode.pick(1.0, 5.0, 30.0);
  }

  /** Returns the files that were named, and those in the named folders that suit a suite. */
  List<String> files(Predicate<String> suits) {
    var files = new ArrayList<String>();
    for (Path path : models) {
      if (Files.isDirectory(path)) {
        Models.inFolder(path).stream()
            .filter(file -> families.isEmpty() || families.contains(Models.family(file)))
            .filter(suits)
            .forEach(files::add);
      } else {
        files.add(path.toString());
      }
    }
    return files.stream().distinct().toList();
  }

  /** Returns the sources of generated problems, family by family. */
  List<String> generated(List<String> usualFamilies, List<Integer> usualSizes, int usualSeeds) {
    var sources = new ArrayList<String>();
    for (String family : familiesOr(usualFamilies)) {
      for (int agents : sizesOr(usualSizes)) {
        for (int seed = 1; seed <= seedsOr(usualSeeds); seed++) {
          sources.add(Models.source(family, agents, seed));
        }
      }
    }
    return sources;
  }

  /** Returns the given model files of the chosen sizes or, with none given, generated problems. */
  List<String> filesOrGenerated(List<String> usualFamilies, List<Integer> usualSizes) {
    return models().isEmpty()
        ? generated(usualFamilies, usualSizes, 1)
        : files(file -> sizes().isEmpty() || sizes().contains(Models.load(file).agentCount()));
  }
}
