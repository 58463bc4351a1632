package dev.sextant.lang.rust;

import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.TextParser;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/**
 * The parts of a Cargo.toml that place crates. Names are as code spells them, with underscores.
 *
 * @param library the path of the library's root file
 * @param targets the root files that the manifest names, of any kind
 * @param renamed the package behind each dependency that has another name, the workspace's included
 * @param dependencies those that every platform has
 * @param valid false if it is not TOML, and then it says nothing
 */
record CargoManifest(
    String packageName,
    String libraryName,
    String library,
    List<String> targets,
    Map<String, String> renamed,
    Set<String> dependencies,
    boolean valid) {
  private static final List<String> DEPENDENCY_TABLES =
      List.of("dependencies", "dev-dependencies", "build-dependencies");
  private static final TomlMapper TOML = new TomlMapper();
  private static final TextParser<CargoManifest> READER =
      new TextParser<>(CargoManifest.class, CargoManifest::parse);

  /** The manifest in a file, which the tree notes if it is broken. */
  static CargoManifest of(FileTree tree, FileEntry file) {
    CargoManifest manifest = tree.read(file, READER);
    if (!manifest.valid) {
      tree.noteBroken(file);
    }
    return manifest;
  }

  private static CargoManifest parse(String text) {
    JsonNode toml;
    try {
      toml = TOML.readTree(text);
    } catch (JacksonException broken) {
      return new CargoManifest("", "", "src/lib.rs", List.of(), Map.of(), Set.of(), false);
    }
    List<String> targets = new ArrayList<>();
    for (String kind : List.of("lib", "bin", "test", "example", "bench")) {
      toml.path(kind).findValues("path").forEach(path -> targets.add(path.asString("")));
    }
    Map<String, String> renamed = new HashMap<>();
    collectRenamed(toml.path("workspace"), renamed);
    collectRenamed(toml, renamed);
    toml.path("target").forEach(platform -> collectRenamed(platform, renamed));
    Set<String> dependencies = new HashSet<>();
    for (String kind : DEPENDENCY_TABLES) {
      toml.path(kind).propertyNames().forEach(it -> dependencies.add(identifier(it)));
    }
    String name = identifier(toml.path("package").path("name").asString(""));
    JsonNode library = toml.path("lib");
    return new CargoManifest(
        name,
        library.path("name").asString(name),
        library.path("path").asString("src/lib.rs"),
        targets,
        renamed,
        dependencies,
        true);
  }

  private static void collectRenamed(JsonNode table, Map<String, String> renamed) {
    for (String kind : DEPENDENCY_TABLES) {
      for (Map.Entry<String, JsonNode> dependency : table.path(kind).properties()) {
        JsonNode real = dependency.getValue().path("package");
        if (real.isString()) {
          renamed.put(identifier(dependency.getKey()), identifier(real.stringValue()));
        }
      }
    }
  }

  private static String identifier(String name) {
    return name.replace('-', '_');
  }
}
