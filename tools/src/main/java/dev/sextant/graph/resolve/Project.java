package dev.sextant.graph.resolve;

import dev.sextant.api.Call;
import dev.sextant.api.Parallel;
import dev.sextant.graph.imports.ImportResolver;
import dev.sextant.graph.imports.Imports;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.search.TextIndex;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileType;
import dev.sextant.workspace.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The source files as one call sees them, loaded as it comes to need them. Thread-safe. */
public final class Project {
  /** Past this many bytes of facts, all that is loaded is let go. */
  private static final long MAX_WEIGHT = Math.min(48 << 20, Runtime.getRuntime().maxMemory() / 8);

  /**
   * After this many searches for a definition, it is quicker to keep every file's facts at hand.
   */
  private static final int FEW_SCANS = 12;

  public final Call call;
  public final SourceFiles files;
  final StandardLibrary library;

  /** The files that could not be parsed. */
  public final Set<String> skipped = new ConcurrentSkipListSet<>();

  /** The first syntax error, as {@code path:line}, of each searched file that has one. */
  public final Set<String> broken = new ConcurrentSkipListSet<>();

  private final TextIndex index;
  private final FactStore store;
  private final Imports imports;
  private final Map<String, Source> sources = new ConcurrentHashMap<>();
  private final Map<String, Source> outlines = new ConcurrentHashMap<>();
  private final Map<String, List<Symbol>> declarations = new ConcurrentHashMap<>();
  private final AtomicLong weight = new AtomicLong();
  private final AtomicInteger scans = new AtomicInteger();
  private final Map<String, Set<String>> holders = new ConcurrentHashMap<>();
  private final Map<String, List<FileEntry>> familyHolders = new ConcurrentHashMap<>();
  private @Nullable ImportResolver resolver;

  /** By name, the content that some files are supposed to have instead of their own. */
  private Map<String, TextFile> supposed = Map.of();

  public Project(
      SourceFiles files,
      TextIndex index,
      FactStore store,
      Imports imports,
      StandardLibrary library,
      Call call) {
    this.files = files;
    this.index = index;
    this.store = store;
    this.imports = imports;
    this.library = library;
    this.call = call;
  }

  /** The project as it would be with other files, some of which have other content. */
  public Project supposing(SourceFiles others, Map<String, TextFile> contents) {
    Project project = new Project(others, index, store, imports, library, call);
    project.supposed = contents;
    return project;
  }

  /** A file with its facts, which are empty if it cannot be parsed. */
  public Source source(FileEntry file) {
    Source known = sources.get(file.name());
    if (known != null) {
      return known;
    }
    TextFile text = supposed.get(file.name());
    return keep(
        sources,
        file.name(),
        file.name(),
        file,
        text == null ? store.of(file) : store.of(file.name(), text));
  }

  /** The flows in a file's content. */
  public List<Flow> flows(FileEntry file, byte[] utf8) {
    return store.flows(file, utf8);
  }

  /** A file whose types are looked up, and whose method bodies may be left out. */
  Source outline(FileEntry file) {
    if (supposed.containsKey(file.name())) {
      return source(file);
    }
    Source known = sources.getOrDefault(file.name(), outlines.get(file.name()));
    return known != null
        ? known
        : keep(outlines, file.name(), file.name(), file, store.outline(file, null));
  }

  /** A file with at least the parts that define or use a word. */
  public Source mentioning(FileEntry file, String word) {
    boolean whole =
        !FactStore.outlines(file)
            || sources.containsKey(file.name())
            || supposed.containsKey(file.name())
            || word.equals(Reference.UNNAMED_CONSTRUCTION);
    if (whole) {
      return source(file);
    }
    String key = word + "\0" + file.name();
    Source known = outlines.get(key);
    return known != null
        ? known
        : keep(outlines, key, file.name(), file, store.outline(file, word));
  }

  /** The dialect of a file that need not exist; null if its language is not parsed. */
  public @Nullable Dialect dialectOf(String fileName) {
    return store.typeOf(fileName) instanceof Dialect dialect ? dialect : null;
  }

  /** The library's type of a package, where its file names each type {@code package_Type}. */
  public @Nullable Symbol libraryType(Dialect dialect, String packageName, String type) {
    Source file = library.declaring(this, dialect, packageName, type);
    return file == null
        ? null
        : file.declarations(packageName + "_" + type).stream().findFirst().orElse(null);
  }

  /** A file of the library. */
  Source source(String name, FileFacts facts) {
    Source known = sources.get(name);
    return known != null ? known : keep(sources, name, name, null, facts);
  }

  private Source keep(
      Map<String, Source> kept,
      String key,
      String name,
      @Nullable FileEntry file,
      FileFacts facts) {
    if (weight.addAndGet(facts.weight()) > MAX_WEIGHT) {
      weight.set(0);
      sources.clear();
      outlines.clear();
      declarations.clear();
    }

    FileType type = file == null ? store.typeOf(name) : file.type();
    Dialect dialect = type instanceof Dialect own ? own : NoDialect.INSTANCE;
    Source fresh = new Source(name, file, facts, dialect);
    Source raced = kept.putIfAbsent(key, fresh);
    return raced != null ? raced : fresh;
  }

  public List<FileEntry> holding(List<FileEntry> among, String word) {
    Set<String> known = holders.get(word);
    if (known != null) {
      return among.stream().filter(file -> known.contains(file.name())).toList();
    }
    List<FileEntry> found = among.isEmpty() ? among : index.holding(among, word, call);
    if (!supposed.isEmpty()) {
      Set<FileEntry> onDisk = Set.copyOf(found);
      found =
          among.stream()
              .filter(file -> supposed.containsKey(file.name()) || onDisk.contains(file))
              .toList();
    }
    if (among.size() == files.parsed().size() && among.equals(files.parsed())) {
      holders.put(word, found.stream().map(FileEntry::name).collect(Collectors.toSet()));
    }
    return found;
  }

  /** What each of the files yields, in their order, worked out on all cores. */
  public <T> List<T> gather(List<FileEntry> among, Function<Source, List<T>> each) {
    return visit(among, file -> each.apply(source(file)));
  }

  private <T> List<T> visit(List<FileEntry> among, Function<FileEntry, List<T>> each) {
    List<List<T>> found = new ArrayList<>(Collections.nCopies(among.size(), List.of()));
    Parallel.forEach(
        among.size(),
        call,
        i -> {
          found.set(i, each.apply(among.get(i)));
          call.progress(i, among.size(), "Reading source files");
        });
    return found.stream().flatMap(List::stream).toList();
  }

  /**
   * The same for the files that hold what was asked for, noting any that cannot be parsed.
   *
   * @param word the only name whose definitions and uses are looked at; null for any
   */
  public <T> List<T> search(
      List<FileEntry> among, @Nullable String word, Function<Source, List<T>> each) {
    return visit(
        among,
        file -> {
          Source source = word == null ? source(file) : mentioning(file, word);
          FileFacts.Status status = source.facts.status();
          if (status == FileFacts.Status.TOO_LARGE || status == FileFacts.Status.UNREADABLE) {
            skipped.add(source.name);
          } else if (source.facts.syntaxErrorLine() > 0) {
            broken.add(source.name + ":" + source.facts.syntaxErrorLine());
          }
          return each.apply(source);
        });
  }

  /** The files in which a language's names can be used that hold a word. Searched for once. */
  public List<FileEntry> holdingInFamily(Dialect dialect, String word) {
    String key = dialect.family() + ":" + word;
    List<FileEntry> known = familyHolders.get(key);
    if (known == null) {
      known = holding(files.family(dialect), word);
      familyHolders.put(key, known);
    }
    return known;
  }

  /** Every definition of a name in the languages that a dialect can call. */
  public List<Symbol> declarations(Dialect dialect, String name) {
    return declarations(dialect.family(), files.family(dialect), name);
  }

  /** Every definition of a name among some files, for which {@code key} stands. */
  public List<Symbol> declarations(String key, List<FileEntry> among, String name) {
    List<Symbol> known = declarations.get(key + ":" + name);
    if (known == null) {
      boolean whole =
          scans.incrementAndGet() > FEW_SCANS
              && among.stream().mapToLong(FileEntry::size).sum() <= MAX_WEIGHT;
      known = gather(whole ? among : holding(among, name), source -> source.declarations(name));
      declarations.put(key + ":" + name, known);
    }
    return known;
  }

  public Resolution resolve(FileEntry from, String spec) {
    return resolver().resolve(from, spec);
  }

  private synchronized ImportResolver resolver() {
    if (resolver == null) {
      resolver = imports.resolver(files.all());
    }
    return resolver;
  }

  public static String folderOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** The name of a file without its folder and its extensions. */
  public static String stemOf(String name) {
    int start = name.lastIndexOf('/') + 1;
    int dot = name.indexOf('.', start + 1);
    return name.substring(start, dot < 0 ? name.length() : dot);
  }
}
