package dev.sextant.graph.imports;

import dev.sextant.workspace.FileEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import means.
 *
 * @param files empty unless it is internal, and also then if its file is missing or ignored
 * @param members the end of the spec that names something inside the files: {@code [Map, Entry]}
 *     for {@code a.b.Map.Entry}
 * @param wholePackage whether the files are a package, of which the importer may use only some
 * @param doubtful whether it is external only for want of a rule that leads to the project's files
 */
public record Resolution(
    ImportKind kind,
    List<FileEntry> files,
    List<String> members,
    boolean wholePackage,
    boolean doubtful) {
  public static final Resolution STD =
      new Resolution(ImportKind.STD, List.of(), List.of(), false, false);
  public static final Resolution EXTERNAL =
      new Resolution(ImportKind.EXTERNAL, List.of(), List.of(), false, false);
  public static final Resolution DOUBTFUL =
      new Resolution(ImportKind.EXTERNAL, List.of(), List.of(), false, true);
  public static final Resolution MISSING = members(List.of(), List.of());

  public static Resolution file(@Nullable FileEntry file) {
    return file == null ? MISSING : members(List.of(file), List.of());
  }

  public static Resolution members(List<FileEntry> files, List<String> members) {
    return new Resolution(ImportKind.INTERNAL, files, List.copyOf(members), false, false);
  }

  public static Resolution wholePackage(List<FileEntry> files) {
    return new Resolution(ImportKind.INTERNAL, files, List.of(), true, false);
  }

  public static Resolution foreign(boolean standard) {
    return standard ? STD : EXTERNAL;
  }
}
