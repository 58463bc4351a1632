package dev.sextant.graph.rename;

import dev.sextant.api.Diagnostic;
import dev.sextant.api.ErrorCode;
import dev.sextant.api.Grade;
import dev.sextant.api.Parallel;
import dev.sextant.api.Phrases;
import dev.sextant.api.Suggestion;
import dev.sextant.api.ToolException;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.query.FileTexts;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Subject;
import dev.sextant.graph.query.UnparsedKind;
import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.TextFile;
import dev.sextant.workspace.Transaction;
import dev.sextant.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One rename: planned in full, checked, and then written to all its files or to none. */
public final class Renamer {
  /** The locks of a transaction belong to the process, so its renames take turns. */
  private static final Object WRITING = new Object();

  private final Workspace workspace;
  private final Inquiry inquiry;
  private final Project project;
  private final Symbol definition;
  private final Family family;
  private final String newName;
  private final SpeltPairs pairs;
  private final Map<FileEntry, byte[]> contents = new ConcurrentHashMap<>();
  private final Map<FileEntry, Occurrences> sorted = new ConcurrentHashMap<>();
  private final List<Mention> mentions = new ArrayList<>();

  /** Finds all that a rename would touch, or throws the reason why it cannot be made. */
  public Renamer(Workspace workspace, Inquiry inquiry, Subject subject, String newName) {
    this.workspace = workspace;
    this.inquiry = inquiry;
    this.project = inquiry.project;
    this.newName = newName;
    this.pairs = new SpeltPairs(workspace.cache());
    List<Symbol> asked =
        subject.definitions().stream()
            .map(inquiry::symbol)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparing(it -> it.kind() == SymbolKind.CONSTRUCTOR))
            .toList();
    if (asked.isEmpty()) {
      throw changed(subject.definitions().get(0).file());
    }
    this.definition = asked.get(0);
    NameRules.checkSpelling(definition, newName);
    this.family = new Family(inquiry, definition, subject.address().line() == null);
    refuseSeveral(asked);
    settle();
  }

  private void settle() {
    mentions.clear();
    for (List<Symbol> joined = sort(); !joined.isEmpty(); joined = sort()) {
      family.admit(joined);
    }
    NameRules.checkFree(inquiry, family, newName);
  }

  /** A definition in doubt can be renamed only with its own uses. */
  private void admitDoubtful() {
    List<Mention> admitted = new ArrayList<>();
    for (List<Symbol> more = family.doubtful(); !more.isEmpty(); more = family.doubtful()) {
      more.forEach(it -> admitted.add(new Mention(Site.of(it), Reason.UNRESOLVED)));
      family.admit(more);
      settle();
    }
    mentions.addAll(0, admitted);
  }

  private void refuseSeveral(List<Symbol> asked) {
    List<Symbol> others = asked.stream().filter(it -> !family.has(it)).toList();
    if (!others.isEmpty()) {
      List<Symbol> choices = Stream.concat(Stream.of(definition), others.stream()).toList();
      List<String> places =
          choices.stream().map(it -> it.source().name + ":" + it.definition().line()).toList();
      throw ToolException.invalidArgument(
          "Nothing was written. Pick one of the unrelated definitions of that name: "
              + Phrases.some(places, places.size(), 5)
              + ".",
          choices.stream()
              .limit(3)
              .map(
                  it ->
                      Suggestion.call("symbol_rename", "try " + it.definition().qualifiedName())
                          .with("query", it.source().name + ":" + it.definition().line())
                          .with("new_name", newName)
                          .with("dry_run", true)
                          .withConfidence(Grade.LOW))
              .toArray(Suggestion[]::new));
    }
  }

  /**
   * Sorts every occurrence, unless some show that further definitions must join: it gives those.
   */
  private List<Symbol> sort() {
    String name = definition.name();
    Map<FileEntry, List<Site>> sites =
        inquiry.everyUse(family.members().stream().map(FoundDefinition::of).toList()).stream()
            .collect(Collectors.groupingBy(Site::file));
    Set<FileEntry> holding = new TreeSet<>(Comparator.comparing(FileEntry::name));
    holding.addAll(inquiry.texts().holding(project.files.all(), name));
    holding.addAll(sites.keySet());
    List<FileEntry> files = List.copyOf(holding);
    List<List<Mention>> found = new ArrayList<>(Collections.nCopies(files.size(), List.of()));
    Parallel.forEach(
        files.size(),
        project.call,
        i -> found.set(i, sort(files.get(i), sites.getOrDefault(files.get(i), List.of()))));
    project.call.checkpoint();
    List<Symbol> joined =
        files.stream()
            .map(sorted::get)
            .filter(Objects::nonNull)
            .flatMap(it -> it.joined.stream())
            .toList();
    if (!joined.isEmpty()) {
      return joined;
    }
    List<Mention> doubts = family.doubts();
    mentions.addAll(doubts);
    found.stream()
        .flatMap(List::stream)
        .filter(it -> doubts.stream().noneMatch(doubt -> doubt.site().equals(it.site())))
        .forEach(mentions::add);
    return List.of();
  }

  private List<Mention> sort(FileEntry file, List<Site> sites) {
    String name = definition.name();
    boolean kin = file.type() instanceof Dialect dialect && dialect.isKin(definition.dialect());
    if (file.size() > FactStore.MAX_BYTES) {
      boolean code = kin || UnparsedKind.of(file) == UnparsedKind.TEMPLATE;
      return List.of(
          new Mention(Site.unread(file, 1, name, 0), code ? Reason.INDIRECT : Reason.OTHER_FILE));
    }
    byte[] bytes = read(file);
    TextFile text = TextFile.decode(bytes.clone());
    byte[] utf8 = text == null ? new byte[0] : text.utf8();
    contents.put(file, bytes);
    List<Integer> positions = FileTexts.positions(utf8, name);
    Set<Integer> suspects = sites.stream().map(Site::at).collect(Collectors.toSet());
    List<Mention> found = new ArrayList<>();
    for (Site site : sites) {
      FoundDefinition target = site.target();
      boolean respelt =
          site.word().equals(name)
              ? !positions.contains(site.at())
              : target != null && !target.name().equals(name);
      if (respelt) {
        found.add(new Mention(site, Reason.INDIRECT));
      }
    }
    if (kin) {
      Occurrences own =
          new Occurrences(
              project,
              family,
              project.source(file),
              utf8,
              newName,
              suspects,
              pairs.linesIn(bytes, name));
      sorted.put(file, own);
      found.addAll(own.mentions);
      return found;
    }
    int[] lines = FileTexts.lineNumbers(utf8, positions);
    for (int i = 0; i < lines.length; i++) {
      boolean doubt = suspects.contains(positions.get(i)) && !holdsNoUses(file);
      Reason reason = doubt ? Reason.UNRESOLVED : Reason.OTHER_FILE;
      found.add(new Mention(Site.unread(file, lines[i], name, positions.get(i)), reason));
    }
    return found;
  }

  /** Batch files, backups and lists of files hold none, nor data with no extension or #! line. */
  private static boolean holdsNoUses(FileEntry file) {
    String base = PathNames.base(file.name());
    return base.matches("(?i).*\\.(bat|cmd|orig|bak|rej)|MANIFEST\\.in")
        || (file.type() == null && !base.contains(".") && !base.endsWith("file"));
  }

  /** The facts are of the file as the call first saw it, so it must still be that. */
  private byte[] read(FileEntry file) {
    try (InputStream in = Channels.newInputStream(workspace.open(file))) {
      byte[] bytes = in.readAllBytes();
      FileEntry now = workspace.find(file.name());
      if (now == null || !now.stamp().equals(file.stamp())) {
        throw changed(file);
      }
      return bytes;
    } catch (IOException e) {
      throw ToolException.io("read " + file.name(), e);
    }
  }

  private static ToolException changed(FileEntry file) {
    return new ToolException(
        ErrorCode.CONFLICT,
        "Nothing was written: " + file.name() + " changed while it was read. Repeat the call.");
  }

  /** The places that hold the old name and are not known to need the new one, doubts first. */
  public List<Mention> mentions() {
    return mentions.stream().sorted(Comparator.comparing(it -> !it.reason().isDoubt())).toList();
  }

  /** The name of the language, if renaming in it has not been proved against a compiler. */
  public @Nullable String unprovedLanguage() {
    return definition.dialect().has(Rule.RENAMING_IS_PROVED)
        ? null
        : definition.source().entry().language();
  }

  /**
   * The files as they would be, checked.
   *
   * @param force whether the unresolved mentions are renamed too
   */
  public List<EditedFile> edit(boolean force) {
    if (force) {
      admitDoubtful();
    }
    Map<FileEntry, List<Edit>> edits = new TreeMap<>(Comparator.comparing(FileEntry::name));
    sorted.forEach((file, own) -> edits.put(file, new ArrayList<>(own.edits)));
    Set<Site> forced = new HashSet<>();
    int length = definition.name().getBytes(StandardCharsets.UTF_8).length;
    for (Mention mention : mentions) {
      Site site = mention.site();
      if (force && mention.reason() == Reason.UNRESOLVED && contents.containsKey(site.file())) {
        Occurrences own = sorted.get(site.file());
        if (own != null && !own.spells(site.at())) {
          continue;
        }
        List<Edit> list = edits.computeIfAbsent(site.file(), key -> new ArrayList<>());
        list.removeIf(edit -> edit.start() <= site.at() && site.at() < edit.end());
        list.add(
            own != null
                ? own.forced(site.at())
                : new Edit(site.at(), site.at() + length, newName, false));
        forced.add(site);
      } else if (mention.reason() == Reason.INDIRECT) {
        forced.add(site);
      }
    }
    edits.values().removeIf(List::isEmpty);
    List<EditedFile> files = new ArrayList<>();
    edits.forEach(
        (file, own) ->
            files.add(
                new EditedFile(
                    file, pathAfter(file), Objects.requireNonNull(contents.get(file)), own)));
    if (files.stream()
        .noneMatch(
            it ->
                it.file.equals(definition.source().file)
                    && it.editAt(definition.position()) != null)) {
      throw NameRules.refusal(
          definition.name()
              + " is not spelt where it is defined: its file or a framework names it");
    }
    Set<FileEntry> checked = new TreeSet<>(Comparator.comparing(FileEntry::name));
    checked.addAll(sorted.keySet());
    checked.addAll(inquiry.holding(definition.dialect(), newName));
    new MeaningCheck(project, files, forced, definition.name(), newName)
        .run(List.copyOf(checked), family);
    return files;
  }

  /** A file that must be named after its type follows it. */
  private String pathAfter(FileEntry file) {
    String stem = Project.folderOf(file.name()) + definition.name();
    boolean follows =
        file.name().startsWith(stem + ".")
            && family.members().stream()
                .anyMatch(
                    it ->
                        it.kind().isType()
                            && it.container() == null
                            && file.equals(it.source().file)
                            && it.dialect().namesFilesAfterTypes());
    String path =
        follows
            ? Project.folderOf(file.name()) + newName + file.name().substring(stem.length())
            : file.name();
    FileEntry taken = follows ? workspace.find(path) : null;
    if (taken != null && !taken.stamp().equals(file.stamp())) {
      throw NameRules.refusal(path + " exists already");
    }
    return path;
  }

  /**
   * Writes all the files or none.
   *
   * @return warnings about what could not be kept
   */
  public List<Diagnostic> write(List<EditedFile> files) {
    synchronized (WRITING) {
      try (Transaction transaction = new Transaction(workspace)) {
        for (EditedFile file : files) {
          try (OutputStream out = transaction.replace(file.file, file.before, file.path())) {
            out.write(file.after);
          } catch (IOException e) {
            throw ToolException.io("write " + file.file.name(), e);
          }
        }
        List<Diagnostic> warnings = transaction.prepare();
        project.call.checkpoint();
        transaction.commit();
        for (EditedFile file : files) {
          Occurrences own = sorted.get(file.file);
          pairs.note(file.after, newName, own == null ? Set.of() : own.speltPairs);
        }
        return warnings;
      }
    }
  }
}
