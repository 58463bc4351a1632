package dev.sextant.graph.query;

import dev.sextant.graph.query.Aliases.Alias;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Finds the uses of some definitions: under their own names, and under each that imports give them.
 */
final class SiteSearch {

  private static final Comparator<Site> ORDER =
      Comparator.comparing((Site site) -> site.file().name())
          .thenComparingInt(Site::line)
          .thenComparing(Site::unsettled)
          .thenComparing(Site::passed)
          .thenComparing(Site::confidence)
          .thenComparing(site -> site.role() == Role.UNREAD)
          .thenComparing(site -> !site.written())
          .thenComparingInt(Site::at);

  private final Project project;
  private final Targets targets;
  private final Map<Alias, List<FileEntry>> firstSteps = new LinkedHashMap<>();
  private final boolean constructs;
  private final CalledValues calledValues;

  /** Whether a target is a constructor that subclasses can inherit. */
  private final boolean inherited;

  /** The functions that return a target, so that a variable of any name may hold it. */
  private final Set<String> factories = ConcurrentHashMap.newKeySet();

  SiteSearch(Project project, Targets targets) {
    this(project, targets, project::holding);
  }

  /** The function gives those of some files that hold a target's name. */
  SiteSearch(
      Project project,
      Targets targets,
      BiFunction<List<FileEntry>, String, List<FileEntry>> holding) {
    this.project = project;
    this.targets = targets;
    calledValues = new CalledValues(targets.callsOnly() ? targets.all() : List.of());
    constructs =
        targets.callsOnly()
            && targets.all().stream()
                .map(it -> it.found().kind())
                .anyMatch(it -> it.isType() || it == SymbolKind.CONSTRUCTOR);
    inherited =
        constructs
            && targets.all().stream()
                .anyMatch(
                    it ->
                        it.found().kind() == SymbolKind.CONSTRUCTOR
                            && !it.reach().dialect().has(Rule.OVERLOADS));
    Map<String, Set<Visibility>> reaches = new TreeMap<>();
    for (Target target : targets.all()) {
      String brief = target.reach().dialect().shortName(target.word());
      for (String word : List.of(target.word(), brief, target.found().name())) {
        reaches.computeIfAbsent(word, key -> new LinkedHashSet<>()).add(target.reach());
      }
    }
    reaches.forEach(
        (word, all) -> {
          List<FileEntry> among = within(all);
          firstSteps.put(
              Alias.named(word),
              new Spellings(project).widened(among, holding.apply(among, word), word));
        });
    for (Target target : targets.all()) {
      Aliases.ofDefinition(project, target.found())
          .forEach(alias -> firstSteps.computeIfAbsent(alias, this::holding));
    }
    calledValues
        .types()
        .forEach(type -> firstSteps.computeIfAbsent(Alias.named(type), this::holding));
  }

  private List<FileEntry> within(Set<Visibility> reaches) {
    if (reaches.size() == 1) {
      return reaches.iterator().next().files(project.files);
    }
    for (Visibility wide : reaches) {
      if (wide.extent() == Visibility.Extent.EVERYWHERE
          && reaches.stream().allMatch(it -> it.dialect().isKin(wide.dialect()))) {
        return wide.files(project.files);
      }
    }
    Set<String> names = new HashSet<>();
    reaches.forEach(reach -> reach.files(project.files).forEach(file -> names.add(file.name())));
    return project.files.parsed().stream().filter(file -> names.contains(file.name())).toList();
  }

  private List<FileEntry> holding(Alias alias) {
    Dialect dialect = targets.all().get(0).reach().dialect();
    List<FileEntry> family = project.files.family(dialect);
    return alias.clue().isEmpty() ? family : new Spellings(project).holding(family, alias.clue());
  }

  /** The files that the search begins with, which are nearly all that it reads. */
  List<FileEntry> candidates() {
    return firstSteps.values().stream().flatMap(List::stream).distinct().toList();
  }

  /** Every site in the wanted files, in no order. Aliases are followed through all files. */
  List<Site> everyUse(Predicate<FileEntry> wanted) {
    List<Site> sites = new ArrayList<>();
    Set<Alias> seen = new HashSet<>(firstSteps.keySet());
    for (Deque<Alias> pending = new ArrayDeque<>(firstSteps.keySet()); !pending.isEmpty(); ) {
      Alias alias = pending.remove();
      Set<Alias> further = new ConcurrentSkipListSet<>(Comparator.comparing(Alias::toString));
      List<FileEntry> files =
          firstSteps.containsKey(alias) ? firstSteps.get(alias) : holding(alias);
      boolean produces = factories.contains(alias.name()) && !firstSteps.containsKey(alias);
      sites.addAll(
          project.search(
              files,
              constructs || produces || !calledValues.types().isEmpty() ? null : alias.name(),
              source -> {
                Aliases aliases = new Aliases(project, source, alias);
                if (inherited) {
                  further.addAll(aliases.heirs(source));
                }
                if (produces) {
                  aliases.offered().forEach(it -> factories.add(it.name()));
                  further.addAll(results(source, aliases.local()));
                  aliases.local().addAll(CalledValues.in(source));
                }
                boolean searched = wanted.test(source.entry());
                List<Site> own = searched ? search(source, aliases.local(), further) : List.of();
                if (!searched || !own.isEmpty() || !needsUseToOffer(source, alias)) {
                  further.addAll(aliases.offered());
                }
                return own;
              }));
      further.stream().filter(seen::add).forEach(pending::add);
    }
    return sites;
  }

  /** Where every use is looked for, another file with none gives no other name to a target. */
  private boolean needsUseToOffer(Source source, Alias alias) {
    return targets.everyUse()
        && !alias.name().equals(Export.DEFAULT)
        && targets.all().stream().noneMatch(it -> it.found().file().name().equals(source.name));
  }

  private List<Site> search(Source source, Set<String> words, Set<Alias> further) {
    Resolver resolver = new Resolver(project);
    List<Site> sites = new ArrayList<>();
    if (constructs) {
      words.add(Reference.UNNAMED_CONSTRUCTION);
    }
    if (!Collections.disjoint(words, calledValues.types())) {
      words.addAll(CalledValues.in(source));
    }
    for (String word : words) {
      for (Reference use : source.facts.references(word)) {
        Targets.Tie tie = project.call.expired() ? null : targets.tie(resolver, source, word, use);
        if (tie != null) {
          sites.add(Site.of(source.entry(), word, use, tie.confidence()).with(tie));
          if (tie.passed() && source.dialect.has(Rule.FUNCTIONS_ARE_OBJECTS)) {
            followHolder(source, use, further);
          }
        }
      }
    }
    return sites;
  }

  /** A target that a key, a field or a function's result is given may be called through that. */
  private void followHolder(Source source, Reference use, Set<Alias> further) {
    Symbol holder = source.containerAt(use.at());
    Expr given = holder == null ? Expr.UNKNOWN : holder.shape().value();
    boolean holds =
        given.equals(use.expr())
            || (given instanceof Expr.Either any && any.options().contains(use.expr()))
            // A wrapper may give back what it is given.
            || (holder != null
                && holder.container() == null
                && given instanceof Expr.Invoke call
                && call.arguments().contains(use.expr()));
    if (holder != null && holds && !holder.name().isEmpty()) {
      List<Alias> names =
          new ArrayList<>(Aliases.ofDefinition(project, FoundDefinition.of(holder)));
      names.add(Alias.named(holder.name()));
      further.addAll(names);
      if (holder.kind().isCallable()) {
        names.forEach(it -> factories.add(it.name()));
      }
    }
  }

  /** The names at the top of a file that hold what a factory gave, which other files may import. */
  private static List<Alias> results(Source source, Set<String> factories) {
    List<Alias> names = new ArrayList<>();
    for (String word : factories) {
      for (Reference use : source.facts.references(word)) {
        Symbol holder = source.containerAt(use.at());
        if (holder != null
            && holder.kind().isValue()
            && holder.container() == null
            && holder.shape().value().equals(use.expr())) {
          names.add(Alias.named(holder.name()));
        }
      }
    }
    return names;
  }

  /** The sites in order, with only the firmest of those on one line. */
  static List<Site> onePerLine(Collection<Site> sites) {
    List<Site> kept = new ArrayList<>();
    for (Site site : sites.stream().sorted(ORDER).toList()) {
      Site last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last == null
          || last.line() != site.line()
          || !last.file().name().equals(site.file().name())) {
        kept.add(site);
      }
    }
    return kept;
  }
}
