package dev.sextant.syntax.tree;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Walks one file's tree for a language whose types are reported. A subclass says what each node
 * declares ({@link #enter}) and what it means ({@link #translate}). Every identifier that no
 * declaration claims becomes a reference, in the role that the expression around it gave it.
 */
public abstract class Extractor {
  /** The most branches of a condition, or results of a function, that are kept. */
  private static final int MAX_OPTIONS = 6;

  public final FactBuilder facts;
  private final CommonFacts common;
  private final Set<String> identifiers;
  private final Set<String> branches;

  /**
   * Takes the language's node types.
   *
   * @param identifiers those that are names
   * @param branches those, keywords and operators included, at which control flow forks
   */
  protected Extractor(FactBuilder facts, Set<String> identifiers, Set<String> branches) {
    this.facts = facts;
    this.common = new CommonFacts(facts);
    this.identifiers = identifiers;
    this.branches = branches;
  }

  /** Reports what a named node declares, before its children are visited. */
  public abstract void enter(SyntaxNode node);

  /** The meaning of an expression or a type. Asked at most once for a node. */
  public abstract Expr translate(SyntaxNode node);

  public final void walk(SyntaxNode node) {
    if (branches.contains(node.type)) {
      facts.branch();
    }
    if (!node.named) {
      common.token(node);
      return;
    }
    if (node.isComment()) {
      facts.comment(node.start, node.end);
    } else if (identifiers.contains(node.type)) {
      facts.plainText(node.start, node.end);
      refer(node);
    } else {
      enter(node);
      common.node(node);
      for (SyntaxNode child = node.head(); child.exists(); child = child.next()) {
        walk(child);
      }
    }
  }

  private void refer(SyntaxNode node) {
    if (node.claimed || node.start == node.end) {
      return;
    }
    String name = text(node);
    Role role = node.is("type_identifier") ? Role.TYPE : Role.VALUE;
    role = node.parent().is(SyntaxNode.ERROR) ? Role.UNREAD : role;
    facts.refer(
        name,
        node.start,
        node.role == null ? role : node.role,
        node.use == null ? new Expr.Name(name, node.start) : node.use);
  }

  public final String text(SyntaxNode node) {
    return node.spelling != null ? node.spelling : facts.source().text(node.start, node.end);
  }

  /** The text of a dotted name, without white space. */
  public final String compact(SyntaxNode node) {
    return text(node).replaceAll("\\s+", "");
  }

  /** The text of a string literal, without its quotes. */
  public final String unquoted(SyntaxNode node) {
    return node.end - node.start < 2 ? "" : facts.source().text(node.start + 1, node.end - 1);
  }

  // Expressions

  public final Expr expr(SyntaxNode node) {
    if (!node.exists()) {
      return Expr.UNKNOWN;
    }
    if (node.meaning == null) {
      node.meaning = identifiers.contains(node.type) ? name(node) : translate(node);
    }
    return node.meaning;
  }

  /** The meanings of a node's parts. */
  public final List<Expr> exprs(SyntaxNode parent) {
    List<Expr> exprs = new ArrayList<>();
    for (SyntaxNode part = parent.firstPart(); part.exists(); part = part.nextPart()) {
      exprs.add(expr(part));
    }
    return exprs;
  }

  /** The meaning of an argument of a call. */
  public final Expr passed(SyntaxNode argument) {
    Expr meaning = expr(argument);
    if (argument.tail != null && argument.tail.role == null) {
      argument.tail.role = Role.PASSED;
    }
    return meaning;
  }

  /** The meanings of the parts of an argument list. */
  public final List<Expr> arguments(SyntaxNode list) {
    return list.parts().stream().map(this::passed).toList();
  }

  public final List<Expr> exprs(List<SyntaxNode> nodes) {
    return nodes.stream().map(this::expr).toList();
  }

  /** A value of the type that a node spells. */
  public final Expr instance(SyntaxNode type) {
    return instance(expr(type));
  }

  public static Expr instance(Expr type) {
    return type instanceof Expr.Unknown ? type : new Expr.Instance(type);
  }

  /** A value of the declared type if there is one, else the initial value. */
  public final Expr typeOrValue(SyntaxNode type, SyntaxNode value) {
    return type.exists() ? instance(type) : expr(value);
  }

  public Expr name(SyntaxNode identifier) {
    identifier.tail = identifier;
    return new Expr.Name(text(identifier), identifier.start);
  }

  /** The meaning of {@code whole}, which selects {@code name} from a target. */
  public final Expr member(SyntaxNode whole, Expr target, SyntaxNode name) {
    if (!name.exists()) {
      return Expr.UNKNOWN;
    }
    whole.tail = name;
    name.tail = name;
    name.use = new Expr.Member(target, text(name));
    return name.use;
  }

  /** The meaning of {@code whole}, which only wraps another node. */
  public final Expr same(SyntaxNode whole, SyntaxNode inner) {
    Expr meaning = expr(inner);
    whole.tail = inner.tail;
    return meaning;
  }

  /** The meaning of {@code whole}, which gives a generic its type arguments. */
  public final Expr applied(SyntaxNode whole, SyntaxNode generic, SyntaxNode arguments) {
    Expr meaning = same(whole, generic);
    return arguments.firstPart().exists() ? new Expr.Applied(meaning, exprs(arguments)) : meaning;
  }

  public final Expr invoke(SyntaxNode callee, List<Expr> arguments) {
    return called(callee, new Expr.Invoke(expr(callee), arguments));
  }

  public final Expr construct(SyntaxNode type, List<Expr> arguments) {
    return called(type, new Expr.Construct(expr(type), arguments));
  }

  /** A construction of the type that the code is in, which it does not name. */
  public final Expr constructOwn(SyntaxNode node, boolean inherited, List<Expr> arguments) {
    Expr type = derive(Step.TYPE, new Expr.Self(node.start, inherited));
    Expr creation = new Expr.Construct(type, arguments);
    facts.refer(Reference.UNNAMED_CONSTRUCTION, node.start, Role.CALL, creation);
    return creation;
  }

  /** Makes the name that ends {@code callee} a call. */
  public final Expr called(SyntaxNode callee, Expr call) {
    if (callee.tail != null) {
      callee.tail.role = Role.CALL;
      callee.tail.use = call;
    }
    return call;
  }

  /** Gives every identifier in a subtree a role. */
  public final void mark(SyntaxNode node, Role role) {
    if (identifiers.contains(node.type)) {
      node.role = role;
    }
    for (SyntaxNode child = node.head(); child.exists(); child = child.next()) {
      mark(child, role);
    }
  }

  public static Expr literal(String type) {
    return new Expr.Instance(new Expr.Builtin(type));
  }

  public static Expr builtin(String type, Expr... arguments) {
    return new Expr.Applied(new Expr.Builtin(type), List.of(arguments));
  }

  /** A value of a built-in container type that holds the given values. */
  public static Expr container(String type, List<Expr> values) {
    return instance(
        builtin(type, values.stream().map(next -> derive(Step.TYPE, next)).toArray(Expr[]::new)));
  }

  public static Expr derive(Step step, Expr source) {
    return derive(step, source, 0);
  }

  public static Expr derive(Step step, Expr source, int index) {
    return source instanceof Expr.Unknown && step != Step.SPREAD
        ? source
        : new Expr.Derived(step, source, index);
  }

  public static Expr either(List<Expr> options) {
    if (options.size() <= 1) {
      return options.isEmpty() ? Expr.UNKNOWN : options.get(0);
    }
    return new Expr.Either(List.copyOf(options.subList(0, Math.min(options.size(), MAX_OPTIONS))));
  }

  /** The value of an untyped parameter: a caller may give any object in place of its default. */
  public static Expr orAnything(Expr fallback) {
    boolean object =
        fallback instanceof Expr.Invoke
            || fallback instanceof Expr.Construct
            || fallback instanceof Expr.Name
            || fallback instanceof Expr.Member;
    return object ? either(List.of(fallback, Expr.UNKNOWN)) : fallback;
  }

  /** What the return statements in a body give, without those of the functions nested in it. */
  public final Expr returned(SyntaxNode body, String statement, Set<String> functions) {
    List<Expr> results = new ArrayList<>();
    collectReturns(body, statement, functions, results);
    return either(results);
  }

  private void collectReturns(
      SyntaxNode node, String statement, Set<String> functions, List<Expr> out) {
    for (SyntaxNode part = node.firstPart(); part.exists(); part = part.nextPart()) {
      if (part.is(statement) && part.firstPart().exists()) {
        out.add(expr(part.firstPart()));
      } else if (!functions.contains(part.type) && out.size() < MAX_OPTIONS) {
        collectReturns(part, statement, functions, out);
      }
    }
  }

  // Declarations

  /** Defines a name whose signature runs from the start of {@code whole} to its body. */
  public final DefinitionDraft define(
      SymbolKind kind, SyntaxNode whole, SyntaxNode name, SyntaxNode body) {
    claim(name);
    int position = name.exists() ? name.start : whole.start;
    DefinitionDraft draft = facts.define(kind, text(name), position, whole.start, whole.end);
    draft.signatureEnd =
        body.exists() ? body.start : kind.isValue() ? firstLineEnd(whole, position) : whole.end;
    return draft;
  }

  private int firstLineEnd(SyntaxNode whole, int position) {
    return Math.min(whole.end, facts.source().lineEnd(position));
  }

  /** Narrows a definition to its own declarator, where one statement declares several names. */
  public static void share(DefinitionDraft draft, SyntaxNode declarator, List<SyntaxNode> all) {
    draft.start = declarator == all.get(0) ? draft.start : declarator.start;
    draft.end = declarator == all.get(all.size() - 1) ? draft.end : declarator.end;
  }

  /** Makes a definition visible only inside a block. */
  public final void confine(DefinitionDraft draft, SyntaxNode block) {
    facts.bind(draft.name, block.start, block.end, draft.with(Modifier.LOCAL).declared());
  }

  public final void bind(SyntaxNode name, int from, int to, Expr value) {
    if (name.exists()) {
      claim(name);
      facts.bind(text(name), from, to, value);
    }
  }

  /** Adds a parameter to a function and makes it visible there. */
  public final void parameter(
      DefinitionDraft function, SyntaxNode name, Expr value, boolean optional) {
    function.parameter(text(name), value, optional);
    bind(name, function.start, function.end, value);
  }

  public final void typeParameter(DefinitionDraft generic, SyntaxNode name, Expr bound) {
    claim(name);
    generic.typeParameters.add(new Shape.Slot(text(name), bound));
  }

  /** Defines a name that the source does not spell, at the start of a node. */
  public final DefinitionDraft synthetic(SymbolKind kind, String name, SyntaxNode node) {
    return facts.define(kind, name, node.start, node.start, node.end).with(Modifier.UNLISTED);
  }

  /** Makes what is defined next in {@code whole} a member of a type that is declared elsewhere. */
  public final DefinitionDraft extension(String name, SyntaxNode whole, SyntaxNode type) {
    DefinitionDraft draft =
        facts.define(SymbolKind.EXTENSION, name, type.start, whole.start, whole.end);
    draft.value = expr(type);
    return draft;
  }

  /** The last name in a type, without its arguments. */
  public final String simpleName(SyntaxNode type) {
    expr(type);
    return text(type.tail == null ? type : type.tail);
  }

  /** Gives a variable a narrower type in a range, as a test of its type does. */
  public final void narrow(SyntaxNode variable, int from, int to, Expr type) {
    if (identifiers.contains(variable.type)) {
      facts.bind(text(variable), from, to, instance(type));
    }
  }

  public final void imports(String spec, SyntaxNode statement, String name, String alias) {
    facts.imports(spec, statement.start, List.of(new Import.Item(name, alias)), false);
  }

  public static void claim(SyntaxNode name) {
    if (name.exists()) {
      name.claimed = true;
    }
  }

  /** The nearest node around this one that has one of the types, else the root. */
  public static SyntaxNode around(SyntaxNode node, Set<String> types) {
    SyntaxNode outer = node.parent();
    while (outer.parent().exists() && !types.contains(outer.type)) {
      outer = outer.parent();
    }
    return outer;
  }
}
