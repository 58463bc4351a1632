package dev.sextant.lang.python;

import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * pytest: a test or a fixture calls the fixtures that its parameters name. A fixture is exported
 * under the name by which it is requested, and a request is a call of that name after {@link
 * #REQUEST}, which no identifier can be.
 */
final class Pytest {
  static final String REQUEST = "@";

  private static final Pattern WORD = Pattern.compile("\\w+");

  private final Extractor python;

  Pytest(Extractor python) {
    this.python = python;
  }

  /** Exports a function if it is a fixture, and says whether it is. */
  boolean declare(SyntaxNode function, DefinitionDraft draft) {
    List<SyntaxNode> marks = decorators(function, "fixture");
    for (SyntaxNode mark : marks) {
      SyntaxNode other = keyword(mark, "name").child("string_content");
      python.facts.exports(other.exists() ? python.text(other) : draft.name, draft.declared());
    }
    return !marks.isEmpty();
  }

  /** What a parameter of a function gets from a fixture; unknown if it requests none. */
  Expr request(SyntaxNode function, SyntaxNode parameter, SyntaxNode name) {
    boolean injected =
        python.text(function.get("name")).startsWith("test")
            || !decorators(function, "fixture").isEmpty();
    boolean plain =
        parameter == name || (parameter.is("typed_parameter") && name.parent() == parameter);
    return injected && plain && !isParametrized(function, python.text(name))
        ? request(name)
        : Expr.UNKNOWN;
  }

  /** Takes a call, which may name fixtures in strings. */
  void call(SyntaxNode call) {
    String callee = python.text(call.get("function").get("attribute"));
    if (callee.equals("usefixtures") || callee.equals("getfixturevalue")) {
      for (SyntaxNode string : call.get("arguments").children("string")) {
        request(string.child("string_content"));
      }
    } else if (callee.equals("parametrize") && keyword(call, "indirect").exists()) {
      requestAll(call.get("arguments").firstPart());
      requestAll(keyword(call, "indirect"));
    }
  }

  /** Takes names in one string with commas between them, or in a list of strings. */
  private void requestAll(SyntaxNode names) {
    names.children("string").forEach(this::requestAll);
    SyntaxNode content = names.child("string_content");
    WORD.matcher(python.text(content))
        .results()
        .forEach(word -> request(word.group(), content.start + word.start()));
  }

  /** Whether one fixture hides another from some tests, and from the fixtures that those use. */
  static boolean overrides(Symbol inner, Symbol outer) {
    Source home = outer.source();
    boolean below =
        PathNames.base(home.name).equals("conftest.py")
            ? inner.source().name.startsWith(home.folder())
            : inner.source().equals(home) && outer.holder() == null;
    return below
        && fixturesIn(inner.source(), inner.name()).contains(inner)
        && fixturesIn(home, outer.name()).contains(outer);
  }

  private Expr request(SyntaxNode name) {
    return name.exists() ? request(python.text(name), name.start) : Expr.UNKNOWN;
  }

  private Expr request(String word, int at) {
    Expr call = new Expr.Invoke(new Expr.Name(REQUEST + word, at), Expr.ANY_ARGUMENTS);
    python.facts.refer(word, at, Role.CALL, call);
    return call;
  }

  private boolean isParametrized(SyntaxNode function, String name) {
    for (SyntaxNode outer = function; outer.exists(); outer = outer.parent()) {
      for (SyntaxNode mark : decorators(outer, "parametrize")) {
        String names = python.text(mark.get("arguments").firstPart());
        if (!keyword(mark, "indirect").exists()
            && WORD.matcher(names).results().anyMatch(it -> it.group().equals(name))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<SyntaxNode> decorators(SyntaxNode definition, String name) {
    if (!definition.parent().is("decorated_definition")) {
      return List.of();
    }
    return definition.parent().children("decorator").stream()
        .map(SyntaxNode::firstPart)
        .filter(it -> python.simpleName(it.get("function").or(it)).equals(name))
        .toList();
  }

  private SyntaxNode keyword(SyntaxNode call, String name) {
    return call.get("arguments").children("keyword_argument").stream()
        .filter(it -> python.text(it.get("name")).equals(name))
        .map(it -> it.get("value"))
        .findFirst()
        .orElse(SyntaxNode.NONE);
  }

  /**
   * The fixture that a request at a position means: that of its class, of its module, of the
   * nearest {@code conftest.py}, or else of a plugin.
   */
  static Value fixture(Resolver resolver, String name, int at, Source from) {
    List<Symbol> found = fixturesIn(from, name);
    Value self = resolver.value(new Expr.Self(at, false), new Context(from));
    if (resolver.members.find(self, name, LookupSpace.CALL, 0) instanceof Value.Named inherited) {
      Symbol method = inherited.first().symbol();
      found.addAll(0, fixturesIn(method.source(), name).stream().filter(method::equals).toList());
    }
    // A fixture that overrides another may request it.
    found.removeIf(it -> it.encloses(from, at) || !isOffered(resolver, it, self));
    if (!found.isEmpty()) {
      return Value.Named.of(found.subList(0, 1), Substitution.NONE);
    }
    List<FileEntry> offering =
        resolver.project.holdingInFamily(from.dialect, "fixture").stream()
            .filter(file -> !isTestModule(file))
            .toList();
    List<FileEntry> holders = resolver.project.holding(offering, name);
    List<Symbol> plugins = new ArrayList<>();
    Symbol nearest = null;
    for (FileEntry file : holders) {
      boolean shared = PathNames.base(file.name()).equals("conftest.py");
      Source source = resolver.project.source(file);
      if (source.equals(from) || (shared && !from.name.startsWith(source.folder()))) {
        continue;
      }
      for (Symbol fixture : fixturesIn(source, name)) {
        if (shared && (nearest == null || source.folder().startsWith(nearest.source().folder()))) {
          nearest = fixture;
        } else if (!shared && fixture.holder() == null) {
          plugins.add(fixture);
        }
      }
    }
    if (resolver.denote(new Expr.Name(name, 0), LookupSpace.CALL, new Context(from))
            instanceof Value.Named imported
        && !imported.first().symbol().source().equals(from)
        && !fixturesIn(imported.first().symbol().source(), name).isEmpty()) {
      return imported;
    }
    if (nearest != null) {
      return Value.Named.of(List.of(nearest), Substitution.NONE);
    }
    return plugins.isEmpty()
        ? new Value.Foreign(name)
        : new Value.Named(Value.Named.of(plugins, Substitution.NONE).members(), true);
  }

  private static boolean isTestModule(FileEntry file) {
    return PathNames.base(file.name()).startsWith("test_") || file.name().endsWith("_test.py");
  }

  private static boolean isOffered(Resolver resolver, Symbol fixture, Value self) {
    Symbol holder = fixture.holder();
    return holder == null || resolver.hierarchy.as(self, holder) != null;
  }

  /** The later of two comes first, since it replaces the earlier. */
  private static List<Symbol> fixturesIn(Source source, String name) {
    List<Symbol> found = new ArrayList<>();
    for (Export export : source.exports()) {
      Symbol fixture =
          export.name().equals(name) && export.value() instanceof Expr.Declared declared
              ? source.declaredAt(declared.at())
              : null;
      if (fixture != null) {
        found.add(0, fixture);
      }
    }
    return found;
  }
}
