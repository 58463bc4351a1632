package dev.sextant.graph.imports;

import dev.sextant.api.Phrases;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileType;
import dev.sextant.workspace.TextFile;
import dev.sextant.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that spell a file's path but are no import that leads to it: an alias that was
 * not understood, a template's include, a module named in a setting, or a file that could not be
 * parsed. They are what an answer about its importers may have missed.
 */
public final class PathMentions {
  /** A line that may need the file. */
  public record Mention(String path, int line, String text) {}

  private static final Pattern NO_PROGRAM =
      Pattern.compile(
          "(?i).*\\.(md|markdown|rst|txt|adoc|csv|tsv|ndjson|jsonl|log|map|lock|po|pot|snap|patch|diff)|.*-lock\\.\\w+|.*ignore");
  private static final Pattern SEPARATORS = Pattern.compile("[/\\\\]+|::");
  private static final int SHOWN_CHARS = 120;

  private final Workspace workspace;
  private final FactStore facts;
  private final ImportResolver resolver;
  private final FileEntry target;

  /** The names in the target's path, the last without its extension. */
  private final List<String> names;

  /** Whether it is a part of a template or a style, which the files beside it name by one word. */
  private final boolean partial;

  PathMentions(Workspace workspace, FactStore facts, ImportResolver resolver, FileEntry target) {
    this.workspace = workspace;
    this.facts = facts;
    this.resolver = resolver;
    this.target = target;
    String stem = PathNames.stem(target.name());
    boolean byFolder = target.type() instanceof ImportRules rules && rules.standsForFolder(stem);
    partial = stem.matches("_[^_].*");
    names = new ArrayList<>(PathNames.split(PathNames.folder(target.name()), "/"));
    if (!byFolder || names.isEmpty()) {
      names.add(partial ? stem.substring(1) : stem);
    }
  }

  /** The words of which every mention holds one. */
  List<String> words() {
    return Stream.of(last(), PathNames.stem(target.name())).distinct().toList();
  }

  /** Whether a file could load another, unlike prose and logs. */
  static boolean mayLoad(FileEntry file) {
    return file.size() <= FactStore.MAX_BYTES && !NO_PROGRAM.matcher(file.name()).matches();
  }

  /** The first mention in a file; null if it has none. */
  @Nullable Mention in(FileEntry file) {
    TextFile content;
    try {
      content = workspace.text(file);
    } catch (IOException unreadable) {
      return new Mention(file.name(), 1, "(unreadable)");
    }
    if (content == null) {
      return null;
    }
    String text = new String(content.utf8(), StandardCharsets.ISO_8859_1);
    String word = new String(last().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    int line = 1;
    int counted = 0;
    for (int at = text.indexOf(word); at >= 0; ) {
      int start = at;
      int end = at + word.length();
      while (start > 0 && isInPath(text.charAt(start - 1))) {
        start--;
      }
      while (end < text.length() && isInPath(text.charAt(end))) {
        end++;
      }
      boolean quoted = start > 0 && "\"'`".indexOf(text.charAt(start - 1)) >= 0;
      String token = new String(content.utf8(), start, end - start, StandardCharsets.UTF_8);
      if (means(token, quoted, file)) {
        for (; counted < at; counted++) {
          line += text.charAt(counted) == '\n' ? 1 : 0;
        }
        if (!isExplained(file, token, at)) {
          return new Mention(file.name(), line, Phrases.clip(token, SHOWN_CHARS));
        }
      }
      at = text.indexOf(word, end);
    }
    return null;
  }

  private static boolean isInPath(char next) {
    return next >= 0x80 || Character.isLetterOrDigit(next) || "_-./\\:@~$#".indexOf(next) >= 0;
  }

  private String last() {
    return names.get(names.size() - 1);
  }

  /** Whether a run of path characters in a file can stand for the target. */
  private boolean means(String token, boolean quoted, FileEntry file) {
    if (token.contains("://")) {
      return false;
    }
    String base = PathNames.base(target.name());
    boolean exact = PathNames.endsWith(token, base) && base.contains(".");
    if (token.startsWith("./") || token.startsWith("../")) {
      String path = PathNames.join(PathNames.folder(file.name()), token);
      return path.equals(target.name()) || withoutExtension(path).equals(String.join("/", names));
    } else if (exact) {
      List<String> folders = PathNames.split(PathNames.folder(token), "/");
      return folders.isEmpty()
          ? target.equals(FileTree.nearest(file, resolver.tree().endingIn(base)))
          : PathNames.base(PathNames.folder(target.name())).equals(folders.get(folders.size() - 1))
              || isAlias(folders);
    }
    List<String> parts =
        List.of(SEPARATORS.split(token.contains("/") ? token : token.replaceAll("[.:]+", "/"), -1));
    int place = token.contains("/") ? parts.size() - 1 : parts.indexOf(last());
    if (place < 0 || !parts.get(place).equals(last())) {
      return false;
    } else if (place == 0 && isTypeInUnparsedCode(file)) {
      return true;
    } else if (place == 0) {
      return partial
          && quoted
          && parts.size() == 1
          && PathNames.folder(file.name()).equals(PathNames.folder(target.name()));
    }
    boolean sameFolder =
        names.size() > 1 && parts.get(place - 1).equals(names.get(names.size() - 2));
    // In code, a.b is far more often a member than a module.
    boolean spelt = quoted || token.contains("/") || !FactStore.supports(file);
    return spelt && (sameFolder || (token.contains("/") && isAlias(parts.subList(0, place))));
  }

  /** Code in another language can use a class by its bare name, as Groovy does one of Java's. */
  private boolean isTypeInUnparsedCode(FileEntry file) {
    FileType type = file.type();
    return type != null
        && type.isCode()
        && !FactStore.supports(file)
        && Character.isUpperCase(last().charAt(0))
        && !facts.of(target).definitions(last()).isEmpty();
  }

  private static boolean isAlias(List<String> folders) {
    return folders.size() == 1 && folders.get(0).matches("[@~$#].*");
  }

  private static String withoutExtension(String path) {
    return path.replaceFirst("(?<=[^/.])\\.\\w+$", "");
  }

  /** A comment needs nothing, and an import that leads to another file means that one. */
  private boolean isExplained(FileEntry file, String token, int at) {
    FileFacts own = facts.of(file);
    return own.comments().stream().anyMatch(comment -> comment.start() <= at && at < comment.end())
        || own.imports().stream()
            .filter(next -> next.spec().equals(token))
            .map(next -> resolver.resolve(file, token))
            .anyMatch(meant -> !meant.files().isEmpty() || meant.kind() == ImportKind.STD);
  }
}
