package io.mbikit.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The model formats, and what a file's name says about its format and its .dec file. */
enum Format {
  LP,
  MPS;

  private static final List<String> EXTENSIONS = List.of(".lp", ".mps", ".qps", ".sif");

  static Optional<Format> ofName(Path file) {
    String name = unpackedName(file).toLowerCase(Locale.ROOT);
    return EXTENSIONS.stream()
        .filter(name::endsWith)
        .findFirst()
        .map(extension -> extension.equals(".lp") ? LP : MPS);
  }

  /** Returns {@code a.dec} for {@code a.lp.gz}. */
  static Path sharedDec(Path model) {
    return model.resolveSibling(baseName(model) + ".dec");
  }

  /** Returns {@code a.lp.dec} for {@code a.lp.gz}, which {@code a.mps} does not use. */
  static Path ownDec(Path model) {
    return model.resolveSibling(unpackedName(model) + ".dec");
  }

  static Optional<Path> findDec(Path model) {
    return Stream.of(
            ownDec(model),
            sharedDec(model),
            model.resolveSibling(baseName(model) + ".DEC"),
            model.resolveSibling(baseName(model) + ".dec.gz"))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Tells whether a model in another format has the same base name, and so the same .dec. */
  static boolean hasNamesake(Path model) {
    return EXTENSIONS.stream()
        .flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT)))
        .map(extension -> baseName(model) + extension)
        .filter(name -> !name.equalsIgnoreCase(unpackedName(model)))
        .flatMap(name -> Stream.of(name, name + ".gz"))
        .anyMatch(name -> Files.exists(model.resolveSibling(name)));
  }

  static String baseName(Path model) {
    String name = unpackedName(model);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  private static String unpackedName(Path file) {
    String name = String.valueOf(file.getFileName());
    boolean packed = name.toLowerCase(Locale.ROOT).endsWith(".gz");
    return packed ? name.substring(0, name.length() - ".gz".length()) : name;
  }
}
