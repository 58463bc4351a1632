package dev.sextant.lang.javascript;

import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.JsonConfig;
import dev.sextant.graph.imports.Lazy;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.graph.imports.StandardNames;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** JavaScript and TypeScript, as Node, the TypeScript compiler and bundlers resolve them. */
final class NodeModules {
  private static final StandardNames STANDARD =
      new StandardNames(NodeModules.class, "standard.txt");
  private static final List<String> TYPESCRIPT_FIRST =
      List.of(
          ".ts", ".tsx", ".js", ".jsx", ".d.ts", ".mts", ".cts", ".mjs", ".cjs", ".json", ".vue");
  private static final List<String> JAVASCRIPT_FIRST =
      List.of(
          ".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".json", ".d.ts", ".mts", ".cts", ".vue");
  private static final Map<String, List<String>> SOURCES_OF =
      Map.of(
          ".js", List.of(".ts", ".tsx", ".js", ".jsx", ".d.ts"),
          ".jsx", List.of(".tsx", ".jsx"),
          ".mjs", List.of(".mts", ".mjs", ".d.mts"),
          ".cjs", List.of(".cts", ".cjs", ".d.cts"));

  /** The aliases of the source folder that the templates of bundlers set up. */
  private static final Pattern USUAL_ALIAS = Pattern.compile("(~~|@@|[@~])?/|\\$(?=lib\\b)");

  private static final Pattern BUILT =
      Pattern.compile("^(\\./)?((dist|lib|build|out|esm|cjs|es|types)/)+");
  private static final Pattern BUILT_ENDING = Pattern.compile("(\\.d)?\\.[cm]?[jt]s$");

  private static final List<String> DEPENDENCY_SECTIONS =
      List.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies");

  private final FileTree tree;
  private final Lazy<Set<String>> folderNames;
  private final Lazy<Map<String, List<FileEntry>>> manifests;
  private final TsConfigs configs;
  private final Map<String, List<BundlerAliases>> aliases = new ConcurrentHashMap<>();

  NodeModules(FileTree tree) {
    this.tree = tree;
    Lazy<Map<String, List<FileEntry>>> byName = new Lazy<>(() -> manifestsByName(tree));
    manifests = byName;
    folderNames = new Lazy<>(() -> folderNames(tree));
    configs =
        new TsConfigs(
            tree,
            name -> {
              List<FileEntry> found = byName.get().get(name);
              return found == null ? null : PathNames.folder(found.get(0).name());
            });
  }

  Resolution resolve(FileEntry from, String written) {
    int query = written.indexOf('?');
    String spec = query > 0 ? written.substring(0, query) : written;
    if (spec.startsWith(".")) {
      String path = PathNames.join(PathNames.folder(from.name()), spec);
      boolean folderOnly = spec.endsWith("/") || spec.endsWith(".");
      return Resolution.file(folderOnly ? folder(from, path) : module(from, path));
    }
    if (spec.startsWith("node:") || spec.startsWith("bun:")) {
      return Resolution.STD;
    }
    for (String candidate : aliased(from, spec)) {
      FileEntry file = module(from, candidate);
      if (file != null) {
        return Resolution.file(file);
      }
    }
    if (spec.startsWith("#") || USUAL_ALIAS.matcher(spec).lookingAt()) {
      return Resolution.file(withinOwnPackage(from, spec));
    }
    if (STANDARD.has(spec, '/')) {
      return Resolution.STD;
    }
    String name = packageName(spec);
    FileEntry manifest = FileTree.nearest(from, manifests.get().getOrDefault(name, List.of()));
    if (manifest != null && isLinked(from, manifest, name)) {
      return Resolution.file(exported(from, manifest, "." + spec.substring(name.length())));
    }
    return isDeclared(from, name) || !endsLikeOwnFile(spec)
        ? Resolution.EXTERNAL
        : Resolution.DOUBTFUL;
  }

  /** Whether a manifest around a file depends on a package. */
  private boolean isDeclared(FileEntry from, String name) {
    for (String folder : PathNames.ancestors(from.name())) {
      FileEntry manifest = tree.first(folder, "package.json");
      if (manifest != null
          && DEPENDENCY_SECTIONS.stream().anyMatch(it -> tree.json(manifest).path(it).has(name))) {
        return true;
      }
    }
    return false;
  }

  /** So does an alias whose configuration is computed, or lies outside the root. */
  private boolean endsLikeOwnFile(String spec) {
    String last = PathNames.base(spec).replaceFirst("^[@~$]", "");
    return folderNames.get().contains(last)
        || TYPESCRIPT_FIRST.stream().anyMatch(ending -> !tree.endingIn(last + ending).isEmpty());
  }

  private static Set<String> folderNames(FileTree tree) {
    Set<String> names = new HashSet<>();
    for (String folder : tree.folders()) {
      if (!folder.contains("node_modules")) {
        names.addAll(PathNames.split(folder, "/"));
      }
    }
    return names;
  }

  /**
   * The paths that a bare spec stands for by the configurations around a file, the nearest first.
   */
  private List<String> aliased(FileEntry from, String spec) {
    List<String> paths = new ArrayList<>(configs.candidates(from, spec));
    for (String folder : PathNames.ancestors(from.name())) {
      for (BundlerAliases table :
          aliases.computeIfAbsent(folder, it -> BundlerAliases.in(tree, it))) {
        table.targets(spec).forEach(target -> paths.add(PathNames.join(folder, target)));
      }
    }
    return paths;
  }

  /** The folders that the start of a pattern may mean, the likeliest first. */
  List<String> folders(FileEntry from, String start) {
    if (start.startsWith(".")) {
      return List.of(PathNames.join(PathNames.folder(from.name()), start));
    }
    List<String> folders = new ArrayList<>(aliased(from, start));
    usualPaths(start).forEach(path -> folders.add(PathNames.join(homeOf(from), path)));
    return folders;
  }

  private static List<String> usualPaths(String spec) {
    Matcher alias = USUAL_ALIAS.matcher(spec);
    String path = alias.lookingAt() ? spec.substring(alias.end()) : null;
    return path == null ? List.of() : List.of("src/" + path, "app/" + path, path, "public/" + path);
  }

  private String homeOf(FileEntry from) {
    FileEntry manifest = tree.above(from.name(), "package.json");
    return manifest == null ? "" : PathNames.folder(manifest.name());
  }

  static String packageName(String spec) {
    int slash = spec.indexOf('/', spec.startsWith("@") ? spec.indexOf('/') + 1 : 0);
    return slash < 0 ? spec : spec.substring(0, slash);
  }

  /** Subpath imports, and the aliases of the source folder that bundler templates set up. */
  private @Nullable FileEntry withinOwnPackage(FileEntry from, String spec) {
    FileEntry manifest = tree.above(from.name(), "package.json");
    String home = homeOf(from);
    if (spec.startsWith("#")) {
      return manifest == null
          ? null
          : firstTarget(from, home, JsonConfig.targets(tree.json(manifest).path("imports"), spec));
    }
    return firstTarget(from, home, usualPaths(spec));
  }

  /** Whether the name reaches this folder, rather than a registry's package of the same name. */
  private boolean isLinked(FileEntry from, FileEntry manifest, String name) {
    if (PathNames.within(from.name(), PathNames.folder(manifest.name()))) {
      return true;
    }
    FileEntry own = tree.above(from.name(), "package.json");
    for (String section : List.of("dependencies", "devDependencies")) {
      if (own != null
          && tree.json(own)
              .path(section)
              .path(name)
              .toString()
              .matches("\"(workspace|file|link):.*")) {
        return true;
      }
    }
    for (String folder : PathNames.ancestors(manifest.name())) {
      FileEntry outer = tree.first(folder, "package.json");
      if ((outer != null && tree.json(outer).has("workspaces"))
          || tree.first(folder, "pnpm-workspace.yaml", "lerna.json", "rush.json") != null) {
        return !FileRoles.isTest(manifest) || FileRoles.isTest(from);
      }
    }
    return false;
  }

  private @Nullable FileEntry exported(FileEntry from, FileEntry manifest, String subpath) {
    JsonNode json = tree.json(manifest);
    JsonNode exports = json.path("exports");
    List<String> targets = new ArrayList<>(JsonConfig.targets(exports, subpath));
    if (subpath.equals(".")) {
      if (exports.propertyNames().stream().noneMatch(key -> key.startsWith("."))) {
        targets.addAll(JsonConfig.strings(exports));
      }
      targets.addAll(mainFields(json));
      targets.addAll(List.of("index", "src/index"));
    } else {
      targets.addAll(List.of(subpath, "src/" + subpath));
    }
    return firstTarget(from, PathNames.folder(manifest.name()), targets);
  }

  private static List<String> mainFields(JsonNode manifest) {
    List<String> targets = new ArrayList<>();
    for (String field : List.of("source", "module", "main", "types")) {
      targets.addAll(JsonConfig.strings(manifest.path(field)));
    }
    return targets;
  }

  /** A manifest names built files; the source that one is built from is the better answer. */
  private @Nullable FileEntry firstTarget(FileEntry from, String home, List<String> targets) {
    for (String target : targets) {
      String source =
          BUILT_ENDING.matcher(BUILT.matcher(target).replaceFirst("src/")).replaceFirst("");
      for (String path : source.startsWith("src/") ? List.of(source, target) : List.of(target)) {
        FileEntry file = fileOrIndex(from, PathNames.join(home, path));
        if (file != null) {
          return file;
        }
      }
    }
    return null;
  }

  private @Nullable FileEntry module(FileEntry from, String path) {
    FileEntry file = file(from, path);
    return file != null ? file : folder(from, path);
  }

  private @Nullable FileEntry folder(FileEntry from, String path) {
    FileEntry manifest = tree.first(path, "package.json");
    FileEntry main =
        manifest == null ? null : firstTarget(from, path, mainFields(tree.json(manifest)));
    return main != null ? main : file(from, PathNames.join(path, "index"));
  }

  private @Nullable FileEntry fileOrIndex(FileEntry from, String path) {
    FileEntry file = file(from, path);
    return file != null ? file : file(from, PathNames.join(path, "index"));
  }

  private @Nullable FileEntry file(FileEntry from, String path) {
    boolean typescript = !"javascript".equals(from.language());
    FileEntry exact = tree.file(path);
    int dot = path.lastIndexOf('.');
    List<String> sources = dot < 0 ? null : SOURCES_OF.get(path.substring(dot));
    if (exact != null && (sources == null || !typescript)) {
      return exact;
    }
    String stem = sources == null ? path : path.substring(0, dot);
    List<String> usual = typescript ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST;
    for (String ending : sources == null ? usual : sources) {
      FileEntry file = tree.file(stem + ending);
      if (file != null) {
        return file;
      }
    }
    return null;
  }

  private static Map<String, List<FileEntry>> manifestsByName(FileTree tree) {
    Map<String, List<FileEntry>> byName = new HashMap<>();
    for (FileEntry manifest : tree.endingIn("package.json")) {
      if (!manifest.name().contains("node_modules/")) {
        for (String name : JsonConfig.strings(tree.json(manifest).path("name"))) {
          byName.computeIfAbsent(name, n -> new ArrayList<>()).add(manifest);
        }
      }
    }
    return byName;
  }
}
