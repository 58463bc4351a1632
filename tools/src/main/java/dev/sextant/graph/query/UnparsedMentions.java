package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Project;
import dev.sextant.syntax.embed.TemplateCode;
import dev.sextant.workspace.CommentMarkers;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds a name in the code and templates that no parser reads. Nothing is known of such a mention
 * but its place, so each is {@link Confidence#POSSIBLE}. Thread-safe.
 */
final class UnparsedMentions {
  private final List<FileEntry> files;
  private final FileTexts texts;
  private final Project project;

  /** Takes the files that are not parsed and hold code. */
  UnparsedMentions(List<FileEntry> files, FileTexts texts, Project project) {
    this.files = files;
    this.texts = texts;
    this.project = project;
  }

  List<FileEntry> files() {
    return files;
  }

  /** Every mention of a word, in order. */
  List<Site> of(String word) {
    return of(word, files);
  }

  /** The same among some of the files. */
  List<Site> of(String word, List<FileEntry> among) {
    List<Site> sites = new ArrayList<>();
    for (FileEntry file : texts.holding(among, word)) {
      byte[] utf8 = project.call.expired() ? new byte[0] : texts.of(file);
      if (utf8.length == 0) {
        project.skipped.add(file.name());
      }
      List<Integer> positions = inCode(file, utf8, FileTexts.positions(utf8, word));
      int[] lines = FileTexts.lineNumbers(utf8, positions);
      for (int i = 0; i < lines.length; i++) {
        sites.add(Site.unread(file, lines[i], word, positions.get(i)));
      }
    }
    return sites;
  }

  private static List<Integer> inCode(FileEntry file, byte[] utf8, List<Integer> positions) {
    if (UnparsedKind.of(file) == UnparsedKind.TEMPLATE) {
      return positions.stream().filter(TemplateCode.of(file.name(), utf8)::get).toList();
    }
    CommentMarkers markers = file.comments();
    BitSet prose = markers == null ? new BitSet() : markers.findWithPlainStrings(utf8);
    return positions.stream().filter(at -> !prose.get(at)).toList();
  }
}
