package dev.sextant.lang.rust;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.Lazy;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.graph.imports.StandardNames;
import dev.sextant.graph.imports.TextParser;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rust: the module tree that file names imply, and the crates of a Cargo workspace. */
public final class RustModules implements Ecosystem {
  private static final StandardNames STANDARD =
      new StandardNames(RustModules.class, "standard.txt");
  private static final Set<String> ROOT_FILES = Set.of("lib.rs", "main.rs");
  private static final Set<String> TARGET_FOLDERS = Set.of("tests", "examples", "benches");
  private static final Pattern MOD = Pattern.compile("\\bmod\\s+(?:r#)?(\\w+)\\s*;");

  /** The modules that a file declares with {@code mod name;}. */
  private record Declared(Set<String> modules) {
    static final TextParser<Declared> READER =
        new TextParser<>(
            Declared.class,
            text ->
                new Declared(
                    MOD.matcher(text).results().map(m -> m.group(1)).collect(Collectors.toSet())));
  }

  private final FileTree tree;
  private final Lazy<List<FileEntry>> manifests;
  private final Map<String, Optional<FileEntry>> parents = new ConcurrentHashMap<>();

  public RustModules(FileTree tree) {
    this.tree = tree;
    manifests = new Lazy<>(() -> tree.endingIn("Cargo.toml"));
  }

  @Override
  public Resolution resolve(FileEntry from, String spec) {

    List<String> names = PathNames.split(spec.replace("r#", ""), "::");
    if (names.isEmpty()) {
      return Resolution.EXTERNAL;
    }
    String first = names.get(0);
    List<String> rest = names.subList(1, names.size());
    if (first.equals("crate") || first.equals("$crate")) {
      return descend(crateRoot(from), rest);
    }
    if (first.equals("self")
        || first.equals("super")
        || Character.isUpperCase(first.charAt(0))
        || declares(from, first)) {
      return descend(from, names);
    }
    FileEntry library = library(from, first);
    if (library != null) {
      return descend(library, rest);
    }
    if (STANDARD.has(first, ':')) {
      return Resolution.STD;
    }
    // In the 2015 edition a path starts at the crate's root.
    FileEntry root = crateRoot(from);
    return declares(root, first) && !dependsOn(from, first)
        ? descend(root, names)
        : Resolution.EXTERNAL;
  }

  /** A module is often named after the crate that it adapts, as {@code mod serde} is. */
  private boolean dependsOn(FileEntry from, String crate) {
    FileEntry manifest = tree.above(from.name(), "Cargo.toml");
    return manifest != null && CargoManifest.of(tree, manifest).dependencies().contains(crate);
  }

  private Resolution descend(FileEntry start, List<String> names) {
    FileEntry module = start;
    List<String> members = new ArrayList<>();
    for (String name : names) {
      if (name.equals("super") && !members.isEmpty()) {
        members.remove(members.size() - 1);
      } else if (name.equals("super")) {
        module = parent(module).orElse(module);
      } else if (!name.equals("self")) {
        members.add(name);
        FileEntry child = child(module, members);
        if (child != null) {
          module = child;
          members.clear();
        }
      }
    }
    return Resolution.members(List.of(module), members);
  }

  /** The file of a module below this one; all but the last name are inline modules. */
  private @Nullable FileEntry child(FileEntry module, List<String> names) {
    if (!declares(module, names.get(names.size() - 1))) {
      return null;
    }
    String path = String.join("/", names);
    String name = module.name();
    FileEntry nested = moduleFile(name.substring(0, name.length() - ".rs".length()), path);
    return nested != null ? nested : moduleFile(PathNames.folder(name), path);
  }

  private @Nullable FileEntry moduleFile(String folder, String path) {
    return tree.first(folder, path + ".rs", path + "/mod.rs");
  }

  private boolean declares(FileEntry file, String module) {
    return tree.read(file, Declared.READER).modules().contains(module);
  }

  private FileEntry crateRoot(FileEntry file) {
    FileEntry root = file;
    // Two stray files can each declare the other, so the climb is bounded.
    for (int level = 0; level < 64 && parent(root).isPresent(); level++) {
      root = parent(root).orElseThrow();
    }
    return root;
  }

  private Optional<FileEntry> parent(FileEntry file) {
    return parents.computeIfAbsent(file.name(), this::findParent);
  }

  /** Of the files that could declare the module, the first that does; else the first. */
  private Optional<FileEntry> findParent(String file) {
    List<String> targets = targets(file);
    if (ROOT_FILES.contains(PathNames.base(file)) || targets.contains(file)) {
      return Optional.empty();
    }
    String module = PathNames.base(file).equals("mod.rs") ? PathNames.folder(file) : file;
    String folder = PathNames.folder(module);
    List<String> names = new ArrayList<>(List.of(folder + ".rs"));
    List.of("mod.rs", "lib.rs", "main.rs").forEach(name -> names.add(PathNames.join(folder, name)));
    targets.stream().filter(target -> PathNames.folder(target).equals(folder)).forEach(names::add);
    List<FileEntry> usual = new ArrayList<>();
    for (String name : names) {
      FileEntry candidate = tree.file(name);
      if (candidate != null && !name.equals(file)) {
        usual.add(candidate);
      }
    }
    List<FileEntry> possible = new ArrayList<>(usual);
    if (TARGET_FOLDERS.contains(PathNames.base(folder))) {
      possible.addAll(tree.inFolder(folder, ".rs"));
    }
    return possible.stream()
        .filter(candidate -> declares(candidate, PathNames.stem(module)))
        .findFirst()
        .or(() -> usual.stream().findFirst());
  }

  private List<String> targets(String file) {
    FileEntry manifest = tree.above(file, "Cargo.toml");
    if (manifest == null) {
      return List.of();
    }
    return CargoManifest.of(tree, manifest).targets().stream()
        .map(target -> PathNames.join(PathNames.folder(manifest.name()), target))
        .toList();
  }

  private @Nullable FileEntry library(FileEntry from, String crate) {
    String renamed = renamed(from, crate);
    List<FileEntry> libraries = new ArrayList<>();
    for (FileEntry file : manifests.get()) {
      CargoManifest manifest = CargoManifest.of(tree, file);
      if (renamed == null
          ? manifest.libraryName().equals(crate)
          : manifest.packageName().equals(renamed)) {
        FileEntry library = tree.first(PathNames.folder(file.name()), manifest.library());
        if (library != null) {
          libraries.add(library);
        }
      }
    }
    return FileTree.nearest(from, libraries);
  }

  /** The package that a crate's own manifest, or its workspace's, knows by another name. */
  private @Nullable String renamed(FileEntry from, String crate) {
    for (String folder : PathNames.ancestors(from.name())) {
      FileEntry manifest = tree.first(folder, "Cargo.toml");
      String name = manifest == null ? null : CargoManifest.of(tree, manifest).renamed().get(crate);
      if (name != null) {
        return name;
      }
    }
    return null;
  }
}
