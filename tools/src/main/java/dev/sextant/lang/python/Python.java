package dev.sextant.lang.python;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.ImportKind;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Protocol;
import dev.sextant.graph.resolve.RenameRules;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.ValueRules;
import dev.sextant.lang.Language;
import dev.sextant.lang.UndeclaredNames;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterPython;

/** Python. An import's spec is {@code a.b} or {@code ..a.b}. */
public class Python extends Language implements ValueRules, RenameRules {
  /** The modules whose functions and lower-case classes the prelude sketches. */
  private static final Set<String> SKETCHED =
      Set.of("collections", "itertools", "random", "pytest");

  /** The name of a class, unless it is of a kind that stands in for others or holds them. */
  private static final Pattern LIBRARY_CLASS =
      Pattern.compile("(?!.*(Mock|Proxy|Lazy|Var|Type|Queue|Key|Field))[A-Z]\\w*[a-z]\\w*");

  private static final String ENUMS = "(Int|Str)?(Enum|Flag)";

  /** What frameworks hand out in the place of an application's own objects. */
  private static final Pattern FRAMEWORK_PROXY =
      Pattern.compile(
          "(flask|quart)\\.(g|request)|django\\.conf\\.settings|[\\w.]+\\.current_\\w+");

  /** Does no work. */
  public Python() {
    this("python", "py pyi pyw !python !pypy");
    follow(Rule.RENAMING_IS_PROVED);
  }

  Python(String name, String endings) {
    super(name, endings, CommentMarkers.HASH, "(test_.*|tests?|" + TEST_SUFFIX + ")\\.py");
    follow(
        Rule.CLASS_BODY_SCOPE,
        Rule.IMPORTS_ARE_EXPORTED,
        Rule.LOCAL_IMPORTS,
        Rule.DOTTED_MODULES,
        Rule.MULTIPLE_INHERITANCE,
        Rule.VALUES_NAME_TYPES,
        Rule.TYPES_READ_AS_INSTANCES,
        Rule.NAMES_ARE_REFERENCES,
        Rule.SELF_GAINS_MEMBERS,
        Rule.LIBRARIES_HOLD_ANYTHING);
  }

  @Override
  public final String family() {
    return "python";
  }

  @Override
  protected Parser newParser() {
    return new Parser(
        "python", "python", TreeSitterPython::new, () -> Adapter.walking(PythonExtractor::new));
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new PythonModules(tree);
  }

  @Override
  public String submodule(String spec, String name) {
    return spec + (spec.endsWith(".") ? "" : ".") + name;
  }

  @Override
  public boolean standsForFolder(String stem) {
    return stem.equals("__init__");
  }

  @Override
  public boolean servesTestsBelow(String baseName) {
    return baseName.equals("conftest.py");
  }

  @Override
  public String prelude() {
    return "prelude.py";
  }

  @Override
  public String preludeName(String builtin) {
    return switch (builtin) {
      case Expr.ARRAY -> "list";
      case Expr.MAP -> "dict";
      default -> builtin;
    };
  }

  @Override
  public List<String> methodsFor(Protocol protocol) {
    return switch (protocol) {
      case CALL -> List.of(Expr.CALL_OPERATOR, "__call__", "invoke");
      case ENTER -> List.of("__enter__", "__aenter__");
      case INDEX -> List.of(Expr.INDEX_OPERATOR, "__getitem__");
      case ITERATE -> List.of("__iter__", "iterator");
      default -> super.methodsFor(protocol);
    };
  }

  @Override
  public boolean mayBeVariable(String name) {
    return UndeclaredNames.mayBeVariable(name);
  }

  @Override
  public @Nullable Value keyword(Resolver resolver, String name, int at, Source source) {
    return name.startsWith(Pytest.REQUEST)
        ? Pytest.fixture(resolver, name.substring(Pytest.REQUEST.length()), at, source)
        : null;
  }

  /**
   * A field that holds a descriptor gives what its {@code __get__} does, or on the class, itself. A
   * member of an enum is a value of the enum.
   */
  @Override
  public Value read(Resolver resolver, BoundSymbol variable, Value held) {
    Symbol around = variable.symbol().container();
    if (around != null
        && !variable.symbol().name().startsWith("_")
        && extendsByName(around, ENUMS)) {
      return new Value.Instance(around, variable.bound());
    }
    if (around == null
        || around.kind() != SymbolKind.CLASS
        || !(held instanceof Value.Instance)
        || !(resolver.members.find(held, "__get__", LookupSpace.CALL, 0)
            instanceof Value.Named getter)) {
      return held;
    }
    List<Value> options = new ArrayList<>(List.of(held));
    for (BoundSymbol overload : getter.members()) {
      Value given = resolver.declaredValue(overload);
      if (!(given instanceof Value.Instance own
          && resolver.hierarchy.as(held, own.type()) != null)) {
        options.add(given);
      }
    }
    return Value.union(options);
  }

  /** A name that a package does not declare may be a module inside it. */
  @Override
  public @Nullable Value inModule(
      Resolver resolver, Value.Module module, String name, LookupSpace space) {
    Value found = super.inModule(resolver, module, name, space);
    Source from = module.from();
    if (found != null || from.file == null) {
      return found;
    }
    String spec = submodule(module.spec(), name);
    Resolution inner = resolver.project.resolve(from.file, spec);
    if (inner.kind() != ImportKind.INTERNAL) {
      if (FRAMEWORK_PROXY.matcher(spec).matches()) {
        return Value.UNKNOWN;
      }
      Value standard =
          SKETCHED.contains(module.spec()) ? resolver.packages.standard(name, space, from) : null;
      return standard != null
          ? standard
          : resolver.members.select(new Foreign(module.spec()), name, space, from);
    }
    return inner.members().isEmpty() ? new Value.Module(inner.files(), from, spec) : null;
  }

  /** A signature's type variable is a module's variable, unless the definition declares it. */
  @Override
  public Value completed(Resolver resolver, Value meaning, Expr use, Source source) {
    if (meaning instanceof Value.Variable variable
        && variable.index() != Value.Variable.SELF
        && use instanceof Expr.Name name
        && source.facts.binding(name.name(), name.at()) == null
        && !variable.owner().definition().signature().contains(variable.owner().name() + "[")) {
      return Objects.requireNonNullElse(
          outerName(resolver, name, LookupSpace.VALUE, source), meaning);
    }
    return meaning;
  }

  @Override
  public boolean namesParameter(Resolver resolver, Reference label, Source from) {
    return label.expr() instanceof Expr.Member field
        && resolver.members.find(
                resolver.value(field.target(), new Context(from)), "__init__", LookupSpace.CALL, 0)
            instanceof Value.Named constructor
        && constructor.first().symbol().shape().parameters().stream()
            .anyMatch(it -> it.name().equals(field.name()));
  }

  @Override
  public boolean constructsByCall(String libraryName) {
    return LIBRARY_CLASS.matcher(libraryName).matches();
  }

  /** A loop over an enum gives its members. */
  @Override
  public @Nullable Value taken(
      Resolver resolver, Expr.Step step, Value value, int index, Source from) {
    return value instanceof Value.Static type && extendsByName(type.type(), ENUMS)
        ? resolver.instance(type)
        : null;
  }

  @Override
  public boolean replaces(Symbol one, Symbol other) {
    return Pytest.overrides(one, other);
  }

  @Override
  public boolean isGeneratedName(String baseName) {
    return baseName.contains("_pb2") && baseName.matches(".*_pb2(_grpc)?\\.pyi?");
  }

  @Override
  public boolean isAuxiliaryName(String baseName) {
    return baseName.equals("setup.py");
  }

  @Override
  public boolean isEntryPath(String path) {
    return path.matches("(src/)?(\\w+/)?(__init__|__main__)\\.py");
  }

  @Override
  public boolean isExported(Symbol symbol) {
    return !symbol.name().startsWith("_");
  }

  @Override
  public boolean isUsedByConvention(Symbol symbol) {
    return symbol.name().matches("__\\w+__");
  }

  /** A class with no constructor of its own, such as a data class, takes its fields by name. */
  @Override
  public boolean isSetByKey(Symbol member) {
    Symbol holder = member.holder();
    return member.kind() == SymbolKind.FIELD
        && holder != null
        && holder.equals(member.container())
        && holder.source().facts.members(holder.definition()).stream()
            .noneMatch(it -> it.name().equals("__init__"));
  }

  @Override
  public boolean matchesByShape(Symbol face) {
    return extendsByName(face, "Protocol");
  }

  @Override
  public boolean isNamedByStrings(Symbol member) {
    Symbol holder = member.holder();
    return holder != null && extendsByName(holder, "TypedDict");
  }

  private static boolean extendsByName(Symbol type, String base) {
    return type.kind() == SymbolKind.CLASS
        && type.definition().signature().matches("(?s).*[(,. ]" + base + "\\b.*");
  }
}
