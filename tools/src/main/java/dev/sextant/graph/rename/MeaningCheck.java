package dev.sextant.graph.rename;

import dev.sextant.graph.query.Doubts;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Targets;
import dev.sextant.graph.query.Uses;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.RenameRules;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.SourceFiles;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Resolves the project as it would be, and refuses the rename if any use of the old or the new name
 * would mean something else: one that an edit leaves without its definition, one that a local
 * shadows, or one that the renamed definition captures.
 */
final class MeaningCheck {
  private final Project before;
  private final Project after;
  private final Map<String, EditedFile> edited;
  private final Set<Site> forced;
  private final String oldName;
  private final String newName;

  /** The places in {@code forced} were renamed on the caller's word, so they are not checked. */
  MeaningCheck(
      Project before, List<EditedFile> files, Set<Site> forced, String oldName, String newName) {
    this.before = before;
    this.edited = files.stream().collect(Collectors.toMap(it -> it.file.name(), it -> it));
    this.forced = forced;
    this.oldName = oldName;
    this.newName = newName;
    Map<String, TextFile> texts = new HashMap<>();
    files.forEach(it -> texts.put(it.path(), it.newText));
    List<FileEntry> all =
        before.files.all().stream()
            .map(this::entryAfter)
            .sorted(Comparator.comparing(FileEntry::name))
            .toList();
    this.after = before.supposing(new SourceFiles(all), texts);
  }

  private FileEntry entryAfter(FileEntry file) {
    EditedFile change = edited.get(file.name());
    return change == null || change.oldPath() == null
        ? file
        : new FileEntry(file.path(), change.path(), file.stamp(), file.version(), file.type());
  }

  /** Checks the files that hold either name. */
  void run(List<FileEntry> files, Family family) {
    List<String> faults = before.gather(files, this::faultsIn);
    before.call.checkpoint();
    if (!faults.isEmpty()) {
      throw NameRules.refusal(
          faults.get(0) + (faults.size() > 1 ? ", and " + (faults.size() - 1) + " more" : ""));
    }
    family.members().forEach(this::checkVisible);
  }

  private List<String> faultsIn(Source old) {
    Source now = after.source(entryAfter(old.entry()));
    EditedFile change = edited.get(old.name);
    if (now.facts.syntaxErrorLine() > 0 && old.facts.syntaxErrorLine() == 0) {
      return List.of(old.name + ":" + now.facts.syntaxErrorLine() + " would no longer parse");
    }
    Resolver was = new Resolver(before);
    Resolver is = new Resolver(after);
    Set<Integer> unchecked =
        forced.stream()
            .filter(it -> it.file().equals(old.entry()))
            .map(Site::at)
            .collect(Collectors.toSet());
    List<String> faults = new ArrayList<>();
    for (String word : List.of(oldName, newName)) {
      for (Reference use : old.facts.references(word)) {
        Edit edit = change == null ? null : change.editAt(use.at());
        if (unchecked.contains(use.at()) || use.role() == Role.UNREAD) {
          continue;
        }
        int from = change == null ? use.at() : change.moved(use.at());
        int to = edit == null ? from : from + edit.end() - edit.start() + edit.growth();
        Object meant = describe(was, old, word, use, true);
        boolean kept =
            Stream.of(oldName, newName)
                .anyMatch(
                    spelt ->
                        now.facts.references(spelt).stream()
                            .filter(it -> from <= it.at() && it.at() <= to)
                            .anyMatch(it -> meant.equals(describe(is, now, spelt, it, false))));
        // A label that joins its value in a shorthand is no reference any more.
        if (!kept && !(edit != null && edit.reshapes() && use.role() == Role.LABEL)) {
          faults.add(
              "After the rename, %s at %s:%d would mean something else"
                  .formatted(edit == null ? word : newName, old.name, use.line()));
        }
      }
    }
    if (change != null) {
      faults.addAll(importedTwice(old, now));
    }
    return faults;
  }

  /** An import of the new name beside a definition or another import of it. */
  private List<String> importedTwice(Source old, Source now) {
    boolean had =
        Doubts.importOf(old, newName) != null
            || old.declarations(newName).stream().anyMatch(it -> it.holder() == null);
    boolean gains = Doubts.importOf(old, oldName) != null && Doubts.importOf(now, oldName) == null;
    return had && gains
        ? List.of(old.name + " would import " + newName + ", which it has already")
        : List.of();
  }

  /** What a use means, in terms that are equal before and after if the meaning is. */
  private Object describe(
      Resolver resolver, Source source, String word, Reference use, boolean old) {
    Value meaning = Uses.meaning(resolver, source, word, use);
    boolean bare = Targets.calleeOf(use.expr()) instanceof Expr.Name;
    boolean hidden =
        bare
            && (use.role() == Role.VALUE
                || use.role() == Role.PASSED
                || (use.role() == Role.CALL && !source.dialect.has(Rule.METHODS_APART)));
    Binding local = hidden ? source.facts.binding(word, use.at()) : null;
    if (local != null && !(local.value() instanceof Expr.Declared)) {
      return position(source, local.to(), old);
    }
    if (!(meaning instanceof Named named)
        || (use.role() == Role.LABEL && !sets(use, named.first().symbol(), source, resolver))) {
      return "no definition";
    }
    Set<String> places = new TreeSet<>();
    for (Symbol symbol : named(named, word, use)) {
      EditedFile change = old ? edited.get(symbol.source().name) : null;
      // Lines do not move, and generated or joined definitions have no position that does.
      places.add(
          (change == null ? symbol.source().name : change.path())
              + ":"
              + symbol.definition().line()
              + " "
              + symbol.kind());
    }
    return places;
  }

  private int position(Source source, int at, boolean old) {
    EditedFile change = old ? edited.get(source.name) : null;
    return change == null ? at : change.moved(at);
  }

  /** Whether a label gives a member its value, rather than a parameter of the same name. */
  static boolean sets(Reference label, Symbol member, Source source, Resolver resolver) {
    return member.dialect().isSetByKey(member)
        && !(source.dialect instanceof RenameRules rules
            && rules.namesParameter(resolver, label, source));
  }

  /** The definitions that the word itself names, without the functions that run behind them. */
  static List<Symbol> named(Named meaning, String word, Reference use) {
    Symbol first = meaning.first().symbol();
    return meaning.members().stream()
        .map(BoundSymbol::symbol)
        .filter(
            it ->
                it.equals(first)
                    || (it.name().equals(word)
                        && (use.role() == Role.IMPORT
                            || first.kind().isCallable()
                            || first.kind() == it.kind())))
        .distinct()
        .toList();
  }

  /** Where the letter case decides who sees a name, other packages must still see it. */
  private void checkVisible(Symbol member) {
    EditedFile change = edited.get(member.source().name);
    Symbol now =
        change == null
            ? null
            : after.source(entryAfter(change.file)).declaredAt(change.moved(member.position()));
    if (now != null && now.is(Modifier.PACKAGE) && !member.is(Modifier.PACKAGE)) {
      for (String path : edited.keySet()) {
        if (!Project.folderOf(path).equals(member.source().folder())) {
          throw NameRules.refusal(newName + " would not be visible from " + path);
        }
      }
    }
  }
}
