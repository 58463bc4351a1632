package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The other names that one file gives to a name. They only say where to look: each use of one is
 * still resolved, so a wrong alias costs time and no precision.
 */
final class Aliases {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

  /**
   * A name under which something is offered to other files.
   *
   * @param clue a word that every file which takes it holds; empty if there is none
   * @param exporter for a default export, the file whose it is; else empty
   */
  record Alias(String name, String clue, String exporter) {
    static Alias named(String name) {
      return new Alias(name, name, "");
    }

    /** A default export has no name, so its importers are known by how they spell its file. */
    static Alias exported(String name, Source from) {
      if (!name.equals(Export.DEFAULT)) {
        return named(name);
      }
      String stem = Project.stemOf(from.name);
      Matcher word = WORD.matcher(stem);
      return new Alias(
          name, !from.dialect.standsForFolder(stem) && word.find() ? word.group() : "", from.name);
    }
  }

  private final Set<String> local = new LinkedHashSet<>();
  private final List<Alias> offered = new ArrayList<>();

  Aliases(Project project, Source source, Alias alias) {
    boolean unnamed = !alias.exporter().isEmpty();
    local.add(alias.name());
    if (source.dialect.has(Rule.IMPORTS_KEEP_NAMES)) {
      return;
    }
    // The expressions that stand for the exporter as a whole, such as require("./exporter").
    Set<Expr> modules = new HashSet<>();
    for (Import next : source.imports()) {
      boolean fromExporter = unnamed && mayName(project, source, next, alias);
      if (fromExporter) {
        modules.add(new Expr.Derived(Expr.Step.MODULE, Expr.UNKNOWN, next.at()));
      }
      for (Import.Item item : next.items()) {
        boolean whole = item.name().equals(Import.WHOLE);
        boolean brings =
            unnamed
                ? fromExporter && (whole || item.name().equals(Export.DEFAULT))
                : item.name().equals(alias.name()) || (whole && next.spec().endsWith(alias.name()));
        if (brings && !item.alias().equals(alias.name())) {
          local.add(item.alias());
        }
        boolean passes = next.forwards() || source.dialect.has(Rule.IMPORTS_ARE_EXPORTED);
        if (brings && passes) {
          offered.add(Alias.exported(item.alias(), source));
        }
      }
    }
    List.copyOf(local).forEach(word -> local.addAll(source.facts.renamings(word)));
    for (Export export : source.exports()) {
      if (local.contains(lastName(export.value())) || modules.contains(export.value())) {
        offered.add(Alias.exported(export.name(), source));
      }
    }
    local.forEach(word -> renamings(source, word, modules));
  }

  /** Whether an import names the file of a default export, or is not shown to name another. */
  private static boolean mayName(Project project, Source source, Import statement, Alias alias) {
    if (!statement.spec().contains(alias.clue()) || source.file == null) {
      return false;
    }
    List<FileEntry> files =
        statement.spec().startsWith(".")
            ? project.resolve(source.file, statement.spec()).files()
            : List.of();
    return files.isEmpty() || files.stream().anyMatch(it -> it.name().equals(alias.exporter()));
  }

  /** {@code const g = f} and <code>{g: f}</code> outside functions, and {@code type B = A}. */
  private void renamings(Source source, String word, Set<Expr> modules) {
    for (Reference use : source.facts.references(word)) {
      Symbol holder = use.role() == Reference.Role.CALL ? null : source.containerAt(use.at());
      if (holder != null
          && !isInFunction(holder)
          && (holder.kind().isValue() || holder.kind() == SymbolKind.TYPE)
          && (holder.shape().value().equals(use.expr())
              || modules.contains(holder.shape().value()))) {
        offered.add(Alias.named(holder.name()));
      }
    }
  }

  /**
   * The names under which a definition is exported where it stands: {@code exports.b = function a}.
   */
  static List<Alias> ofDefinition(Project project, FoundDefinition definition) {
    Source source = project.source(definition.file());
    Symbol own = source.declaredAt(definition.position());
    // A constructor goes by the names of its class.
    Symbol type = own != null && own.kind() == SymbolKind.CONSTRUCTOR ? own.holder() : null;
    Expr declared = new Expr.Declared(type == null ? definition.position() : type.position());
    return source.exports().stream()
        .filter(export -> export.value().equals(declared))
        .map(export -> Alias.exported(export.name(), source))
        .toList();
  }

  /** The types whose header names it, and that have no constructor but one that they inherit. */
  List<Alias> heirs(Source source) {
    List<Alias> heirs = new ArrayList<>();
    for (String word : local) {
      for (Reference use : source.facts.references(word)) {
        Symbol type = source.containerAt(use.at());
        if (type != null
            && type.kind().isType()
            && !type.name().isEmpty()
            && source.facts.members(type.definition()).stream()
                .noneMatch(member -> member.kind() == SymbolKind.CONSTRUCTOR)) {
          heirs.add(Alias.named(type.name()));
        }
      }
    }
    return heirs;
  }

  /** The name that an expression ends in; empty if none. */
  static String lastName(Expr expr) {
    if (expr instanceof Expr.Name name) {
      return name.name();
    } else if (expr instanceof Expr.Derived scope
        && scope.step() == Expr.Step.ENTERED
        && scope.source() instanceof Expr.Instance named) {
      return lastName(named.type());
    }
    return expr instanceof Expr.Member member ? member.name() : "";
  }

  /** The words that may mean it in this file. */
  Set<String> local() {
    return local;
  }

  List<Alias> offered() {
    return offered;
  }

  private static boolean isInFunction(Symbol symbol) {
    Symbol outer = symbol.container();
    return outer != null && (outer.kind().isCallable() || isInFunction(outer));
  }
}
