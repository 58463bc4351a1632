package dev.sextant.syntax.store;

import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.FileFacts.Status;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.tree.NativeLibraries;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.syntax.tree.Syntax;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileType;
import dev.sextant.workspace.TextFile;
import dev.sextant.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** The facts of source files, parsed on demand and cached by content. Thread-safe. */
public final class FactStore implements AutoCloseable {
  /** The largest file that is parsed. */
  public static final int MAX_BYTES = 4 << 20;

  private final Workspace workspace;
  private final NativeLibraries natives;
  private final RecentFacts recent = new RecentFacts();
  private final Map<Long, Object> loading = new ConcurrentHashMap<>();
  private final ReadAhead ahead;

  /** A tree takes some 25 times the memory of its source, so only this much is parsed at once. */
  private final Semaphore sourceBytes = new Semaphore(MAX_BYTES, true);

  private @Nullable FactCache disk;

  /** Constructing it does no work. */
  public FactStore(Workspace workspace) {
    this.workspace = workspace;
    this.natives = new NativeLibraries(workspace.cache());
    this.ahead = new ReadAhead(workspace.background(), this::store);
  }

  /** Whether a file is in a language that is parsed. */
  public static boolean supports(FileEntry file) {
    return file.type() instanceof Syntax;
  }

  /** Whether a file that need not exist may be, as a script is whose first line says so. */
  public boolean supports(String fileName) {
    return typeOf(fileName) instanceof Syntax || workspace.types().mayBeScript(fileName);
  }

  /** Whether {@link #outline} may give less than all the facts of a file. */
  public static boolean outlines(FileEntry file) {
    return file.type() instanceof Syntax syntax && syntax.outlines();
  }

  /** The type that a name implies. */
  public @Nullable FileType typeOf(String fileName) {
    return workspace.types().of(fileName);
  }

  /** The facts of a file as it is now. Their status says why, if it was not parsed. */
  public FileFacts of(FileEntry file) {
    Long key = recent.key(file);
    FileFacts known = key == null ? null : cached(key);
    if (known != null) {
      return known;
    }
    if (!(file.type() instanceof Syntax syntax)) {
      return FileFacts.none(Status.UNSUPPORTED);
    }
    if (file.size() > MAX_BYTES) {
      return FileFacts.none(Status.TOO_LARGE);
    }
    try {
      TextFile text = workspace.text(file);
      return text == null
          ? FileFacts.none(Status.BINARY)
          : of(syntax.parser(file.name(), text.utf8()), text.utf8(), file);
    } catch (IOException e) {
      return FileFacts.none(Status.UNREADABLE);
    }
  }

  /**
   * Facts that may lack what is inside those of a file's function bodies that do not hold a word.
   * They are several times quicker to get where the whole facts are not cached.
   *
   * @param word null to need no body, as for resolving the names of other files
   */
  public FileFacts outline(FileEntry file, @Nullable String word) {
    Long known = recent.key(file);
    if (!(file.type() instanceof Syntax syntax)
        || !syntax.outlines()
        || file.size() > MAX_BYTES
        || (known != null && cached(known) != null)) {
      return of(file);
    }
    try {
      TextFile text = workspace.text(file);
      if (text == null) {
        return of(file);
      }
      Parser parser = syntax.parser(file.name(), text.utf8());
      if (disk().has(disk().key(parser.name(), text.utf8()))) {
        return of(file);
      }
      FileFacts outline = of(parser, syntax.outline(text.utf8(), word), null);
      return outline.syntaxErrorLine() == 0 ? outline : of(file);
    } catch (IOException e) {
      return of(file);
    }
  }

  /** The facts of content in memory, in the language that the name implies. */
  public FileFacts of(String fileName, TextFile text) {
    return workspace.types().of(fileName, text.utf8()) instanceof Syntax syntax
        ? of(syntax.parser(fileName, text.utf8()), text.utf8(), null)
        : FileFacts.none(Status.UNSUPPORTED);
  }

  /** The flows in a file's content. */
  public List<Flow> flows(FileEntry file, byte[] utf8) {
    return file.type() instanceof Syntax syntax
        ? Flow.allIn(of(syntax.parser(file.name(), utf8).withFlows(), utf8, null))
        : List.of();
  }

  private FileFacts of(Parser parser, byte[] utf8, @Nullable FileEntry file) {
    if (utf8.length > MAX_BYTES) {
      return FileFacts.none(Status.TOO_LARGE);
    }
    long key = disk().key(parser.name(), utf8);
    if (file != null) {
      recent.remember(file, key);
    }
    // Threads that want the same content wait for one parse.
    Object lock = loading.computeIfAbsent(key, unused -> new Object());
    try {
      synchronized (lock) {
        FileFacts known = cached(key);
        if (known != null) {
          return known;
        }
        byte[] bytes = parse(parser, utf8);
        disk().write(key, bytes);
        return recent.keep(key, new FileFacts(bytes));
      }
    } finally {
      loading.remove(key, lock);
    }
  }

  /**
   * Parses source files into the disk cache in the background, so that later questions need not.
   */
  public void readAhead(List<FileEntry> files) {
    if (disk().usable()) {
      ahead.start(files);
    }
  }

  /** Makes sure that a file's facts are on disk; false if the disk takes no more. */
  private boolean store(FileEntry file) {
    if (recent.key(file) != null || !(file.type() instanceof Syntax syntax)) {
      return true;
    }
    try {
      TextFile text = workspace.text(file);
      if (text == null || text.utf8().length > MAX_BYTES) {
        return true;
      }
      Parser parser = syntax.parser(file.name(), text.utf8());
      long key = disk().key(parser.name(), text.utf8());
      recent.remember(file, key);
      return disk().has(key) || disk().write(key, parse(parser, text.utf8()));
    } catch (IOException e) {
      return true;
    }
  }

  private @Nullable FileFacts cached(long key) {
    FileFacts known = recent.get(key);
    byte[] bytes = known == null ? disk().read(key) : null;
    return bytes == null ? known : recent.keep(key, new FileFacts(bytes));
  }

  private byte[] parse(Parser parser, byte[] utf8) {
    sourceBytes.acquireUninterruptibly(utf8.length);
    try {
      return parser.extract(utf8, natives);
    } finally {
      sourceBytes.release(utf8.length);
    }
  }

  private synchronized FactCache disk() {
    if (disk == null) {
      disk = new FactCache(workspace.cache());
      if (disk.usable()) {
        workspace.background().whenIdle(recent::clear);
      }
    }
    return disk;
  }

  @Override
  public void close() {
    recent.clear();
  }
}
