package dev.sextant.lang.python;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.Lazy;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.graph.imports.StandardNames;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Python: packages, relative imports, and the folders that are likely on the module path. */
public final class PythonModules implements Ecosystem {
  private static final StandardNames STANDARD =
      new StandardNames(PythonModules.class, "standard.txt");
  private final FileTree tree;

  /** Each folder with Python in or below it: a package, even without an __init__.py. */
  private final Lazy<Set<String>> packageFolders;

  public PythonModules(FileTree tree) {
    this.tree = tree;
    packageFolders =
        new Lazy<>(
            () ->
                tree.inLanguage("python").stream()
                    .flatMap(file -> PathNames.ancestors(file.name()).stream())
                    .collect(Collectors.toSet()));
  }

  @Override
  public Resolution resolve(FileEntry from, String spec) {
    List<String> names = PathNames.split(spec, ".");
    if (spec.startsWith(".")) {
      String folder = PathNames.folder(from.name());
      for (int dot = 1; spec.startsWith(".", dot); dot++) {
        folder = PathNames.join(folder, "..");
      }
      Resolution found = descend(folder, names, 0);
      return found == null ? Resolution.MISSING : found;
    }
    boolean standard = STANDARD.has(spec, '.');
    Resolution deepest = null;
    for (String folder : searchPath(from, standard)) {
      Resolution found = descend(folder, names, 1);
      // Beside shop/shop.py, shop.cart is still shop/cart.py, though shop/ has no __init__.py.
      if (found != null && found.members().isEmpty()) {
        return found;
      } else if (found != null
          && (deepest == null || found.members().size() < deepest.members().size())) {
        deepest = found;
      }
    }
    if (deepest != null) {
      return deepest;
    } else if (standard) {
      return Resolution.STD;
    }
    Resolution found = elsewhere(from, names);
    if (found != null) {
      return found;
    }
    // A single name may be a library's, and only happen to be a folder's too.
    boolean namespace =
        names.size() > 1
            && searchPath(from, false).stream().anyMatch(folder -> isPackage(folder, names));
    return namespace ? Resolution.MISSING : Resolution.EXTERNAL;
  }

  private boolean isPackage(String folder, List<String> names) {
    return packageFolders.get().contains(PathNames.join(folder, String.join("/", names)));
  }

  /** Only a script's own folder and the root come before the standard library. */
  private List<String> searchPath(FileEntry from, boolean standard) {
    List<String> folders = new ArrayList<>();
    for (String folder : PathNames.ancestors(from.name())) {
      if (initOf(folder) != null || (!folder.isEmpty() && tree.first(folder, "py.typed") != null)) {
        continue;
      }
      if (!standard) {
        folders.addAll(
            List.of(folder, PathNames.join(folder, "src"), PathNames.join(folder, "lib")));
      } else if (folder.isEmpty()
          || (folder.equals(PathNames.folder(from.name()))
              && initOf(PathNames.folder(folder)) == null)) {
        folders.add(folder);
      }
    }
    return folders;
  }

  /** The root as a package, or a top-level package of another project in the tree. */
  private @Nullable Resolution elsewhere(FileEntry from, List<String> names) {
    if (names.get(0).equals(tree.rootName()) && initOf("") != null) {
      return descend("", names.subList(1, names.size()), 0);
    }
    if (names.size() > 1) {
      // Several projects may each have a part of one namespace package.
      String tail = names.get(0) + "/" + names.get(1) + "/__init__.py";
      FileEntry part =
          FileTree.nearest(
              from,
              tree.endingIn(tail).stream()
                  .filter(
                      init ->
                          initOf(PathNames.folder(PathNames.folder(init.name()))) == null
                              && !init.name().contains("site-packages/")
                              && !FileRoles.isTest(init))
                  .filter(init -> init.name().endsWith("src/" + tail))
                  .toList());
      if (part != null) {
        return descend(
            part.name().substring(0, part.name().length() - tail.length() - 1), names, 2);
      }
    }
    List<FileEntry> packages =
        tree.endingIn(names.get(0) + "/__init__.py").stream()
            .filter(init -> initOf(PathNames.folder(PathNames.folder(init.name()))) == null)
            .filter(init -> !init.name().contains("site-packages/"))
            .filter(init -> !FileRoles.isTest(init) || FileRoles.isTest(from))
            .toList();
    FileEntry init = FileTree.nearest(from, packages);
    return descend(init == null ? "" : PathNames.folder(PathNames.folder(init.name())), names, 1);
  }

  /** The deepest module that the names reach from a folder, using at least {@code least}. */
  private @Nullable Resolution descend(String folder, List<String> names, int least) {
    for (int used = names.size(); used >= least; used--) {
      String path = PathNames.join(folder, String.join("/", names.subList(0, used)));
      FileEntry file = initOf(path);
      if (file == null && used > 0) {
        file =
            tree.first(
                PathNames.folder(path),
                PathNames.base(path) + ".py",
                PathNames.base(path) + ".pyi");
      }
      if (file != null && used < names.size() && initOf(path) != null && isPackage(folder, names)) {
        return Resolution.MISSING;
      }
      if (file != null) {
        return Resolution.members(List.of(file), names.subList(used, names.size()));
      }
    }
    return null;
  }

  private @Nullable FileEntry initOf(String folder) {
    return tree.first(folder, "__init__.py", "__init__.pyi");
  }
}
