package dev.sextant.graph.rename;

import dev.sextant.graph.query.Targets;
import dev.sextant.graph.rename.ShapeLinks.Mark;
import dev.sextant.graph.rename.ShapeLinks.Member;
import dev.sextant.graph.rename.ShapeLinks.Place;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lays each value that one file passes on over the type that is expected of it, and links the
 * members of one name that meet there, however deep inside the two they are.
 */
final class FlowTracer {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_PARAMETERS = 6;
  private static final Set<String> PLAIN =
      Set.of("string", "number", "boolean", "primitive", "int", Foreign.NULL, Flow.KEYS);

  private final ShapeLinks links;
  private final Source source;
  private final String name;
  private final Resolver resolver;
  private final ShapedMembers members;
  private final Set<List<Value>> compared = new HashSet<>();

  FlowTracer(Project project, ShapeLinks links, Source source, String name) {
    this.links = links;
    this.source = source;
    this.name = name;
    this.resolver = new Resolver(project);
    this.members = new ShapedMembers(resolver, source, name);
  }

  void trace(List<Flow> flows) {
    source.facts.references(name).forEach(this::use);
    for (Symbol declared : source.declarations(name)) {
      Symbol holder = declared.holder();
      if (holder != null && ShapedMembers.isLiteral(holder) && !declared.is(Modifier.LOCAL)) {
        links.link(members.of(valueOf(new Expr.Instance(declared(holder)))), null);
      }
    }
    for (Flow flow : flows) {
      resolver.project.call.checkpoint();
      switch (flow.kind()) {
        case PASSED, CONSTRAINED -> meet(flow);
        case TESTED -> links.mark(within(valueOf(flow.expected()), true, 0), Mark.PATTERN);
        case STRING, LITERAL_TYPE -> string(flow);
        case INDEXED -> {
          List<Member> held = members.of(valueOf(flow.given()));
          if (!held.isEmpty() && members.ownersOfKeys(valueOf(flow.expected())).isEmpty()) {
            links.mark(held, Mark.INDEXED);
          }
        }
      }
    }
  }

  private static Expr declared(Symbol symbol) {
    return new Expr.Declared(symbol.position());
  }

  /** Each is evaluated as a site of its own, with the resolver's whole allowance. */
  private Value valueOf(Expr expr) {
    Expr value = new Expr.Derived(Expr.Step.TYPE, expr, 0);
    return resolver.settle(resolver.meaning(source, new Reference(0, 0, Role.VALUE, value, false)));
  }

  private void use(Reference use) {
    List<Member> meant = new ArrayList<>();
    if (Targets.calleeOf(use.expr()) instanceof Expr.Member selected
        && selected.name().equals(name)
        && use.role() != Role.IMPORT) {
      meant.addAll(members.of(valueOf(selected.target())));
    }
    Symbol around = use.role() == Role.LABEL ? source.containerAt(use.at()) : null;
    if (around != null && ShapedMembers.isLiteral(around)) {
      meant.addAll(members.of(new Instance(around, Substitution.NONE)));
    }
    if (!meant.isEmpty()) {
      links.link(meant, new Place(source, use.at()));
    }
  }

  private void string(Flow flow) {
    if (!(flow.given() instanceof Expr.Name text && text.name().equals(name))) {
      return;
    }
    Place place = new Place(source, flow.at());
    Value expected = valueOf(flow.expected());
    List<Value> owners = members.ownersOfKeys(expected);
    List<Member> meant = new ArrayList<>();
    owners.forEach(it -> meant.addAll(members.of(it)));
    Symbol assigned = source.declaredAt(flow.at());
    links.link(meant, place);
    if (assigned != null) {
      links.link(List.of(Member.of(assigned)), place);
      if (owners.stream().anyMatch(this::mayBeLibrarys)) {
        links.mark(place, Mark.LIBRARY);
      }
    }
    if (meant.isEmpty() && owners.stream().anyMatch(this::isOpaque)) {
      links.mark(place, Mark.UNKNOWN_KEY);
    } else if (owners.isEmpty() && isOpaque(expected)) {
      links.mark(place, Mark.LOOSE_STRING);
      if (flow.kind() == Flow.Kind.LITERAL_TYPE) {
        links.mark(place, Mark.LITERAL_TYPE);
      }
    }
  }

  private boolean isOpaque(Value value) {
    return resolver.hierarchy.upper(value) instanceof Value.Unknown;
  }

  private void meet(Flow flow) {
    Value given = valueOf(flow.given());
    if (isPlain(given)) {
      return;
    }
    Value expected = valueOf(flow.expected());
    // Each part of a literal has a flow of its own.
    boolean spelt =
        flow.given() instanceof Expr.Instance literal
            && literal.type() instanceof Expr.Declared declared
            && declared.at() == flow.at()
            && flow.kind() == Flow.Kind.PASSED;
    if (flow.kind() == Flow.Kind.PASSED && isUnread(expected)) {
      links.mark(within(given, !spelt, 0), Mark.ESCAPES);
    } else if (flow.kind() == Flow.Kind.PASSED && isUnread(given)) {
      links.mark(within(expected, false, 0), Mark.FED);
    }
    match(given, expected, spelt ? MAX_DEPTH : 0);
  }

  private static boolean isPlain(Value value) {
    return value instanceof Foreign foreign && PLAIN.contains(foreign.name());
  }

  /** Whether it may be of any of the project's types. */
  private static boolean isUnread(Value value) {
    return value instanceof Value.Unknown
        || (value instanceof Foreign foreign
            && !isPlain(value)
            && !isLibraryType(value)
            && !foreign.name().equals(Expr.TUPLE));
  }

  private static boolean isLibraryType(Value value) {
    return value instanceof Foreign type
        && type.arguments().isEmpty()
        && !type.name().isEmpty()
        && Character.isUpperCase(type.name().charAt(0));
  }

  /** The members of a value and of what it holds: its elements, and perhaps a literal's parts. */
  private List<Member> within(Value value, boolean parts, int depth) {
    List<Member> found = new ArrayList<>(members.of(value));
    for (Value option : depth < MAX_DEPTH / 2 ? Value.options(value) : List.<Value>of()) {
      List<Value> inner = new ArrayList<>();
      if (option instanceof Foreign foreign) {
        inner.addAll(foreign.arguments());
      } else if (option instanceof Instance instance && instance.type().source().file == null) {
        inner.addAll(instance.bound().types().values());
      } else if (parts && option instanceof Instance it && it.type().name().isEmpty()) {
        namesIn(it.type()).forEach(key -> inner.add(memberOf(it, key)));
      }
      inner.forEach(it -> found.addAll(within(it, parts, depth + 1)));
    }
    return found;
  }

  private static List<String> namesIn(Symbol type) {
    return type.source().facts.members(type.definition()).stream()
        .filter(it -> !it.is(Modifier.PRIVATE) && !it.is(Modifier.STATIC))
        .map(Definition::name)
        .filter(it -> !it.isEmpty())
        .toList();
  }

  private Value memberOf(Value owner, String key) {
    return resolver.settle(resolver.members.select(owner, key, LookupSpace.VALUE, source));
  }

  /** The types that a value may have, with each promise taken for what it gives. */
  private List<Value> typesOf(Value value) {
    List<Value> found = new ArrayList<>();
    for (Value option : Value.options(value)) {
      boolean promise =
          option instanceof Instance it
              && it.type().source().file == null
              && it.type().name().equals("Promise");
      Value own = promise ? resolver.containers.take(Expr.Step.CONTENT, option, 0, source) : option;
      found.addAll(Value.options(resolver.hierarchy.upper(own)));
    }
    found.removeIf(it -> isPlain(it) || it instanceof Value.Unknown || it instanceof Value.Missing);
    return found;
  }

  private void match(Value given, Value expected, int depth) {
    if (depth > MAX_DEPTH || given.equals(expected)) {
      return;
    }
    List<Value> offered = typesOf(given);
    List<Value> wanted = typesOf(expected);
    for (Value one : offered) {
      boolean declared = wanted.stream().anyMatch(it -> isDeclaredAs(one, it));
      for (Value other : wanted) {
        if (isDeclaredAs(one, other)) {
          matchArguments(one, (Instance) other, depth);
        } else if ((!declared || isAnonymous(other))
            && !(wanted.contains(one) && offered.contains(other))
            && (depth == MAX_DEPTH || compared.add(List.of(one, other)))) {
          matchShapes(one, other, depth);
        }
      }
    }
    markLibrary(offered, wanted);
    markLibrary(wanted, offered);
  }

  private void markLibrary(List<Value> own, List<Value> theirs) {
    if (theirs.stream().allMatch(FlowTracer::isLibraryType)
        && theirs.stream().anyMatch(this::mayBeLibrarys)) {
      for (Value type : own) {
        if (theirs.stream().noneMatch(resolver.hierarchy.ancestors(type)::contains)
            || isAnonymous(type)) {
          links.mark(members.of(type), Mark.LIBRARY);
        }
      }
    }
  }

  private boolean mayBeLibrarys(Value owner) {
    return owner instanceof Foreign type && source.dialect.mayDeclare(type.name(), name);
  }

  private static boolean isAnonymous(Value value) {
    return value instanceof Instance it && it.type().name().isEmpty();
  }

  /** Whether a value's type is the other's, or says that it extends it. */
  private boolean isDeclaredAs(Value given, Value expected) {
    return given instanceof Instance own
        && expected instanceof Instance type
        && (own.type().equals(type.type())
            || (!isAnonymous(given) && resolver.hierarchy.as(given, type.type()) != null));
  }

  private void matchArguments(Value given, Instance expected, int depth) {
    Instance seen = resolver.hierarchy.as(given, expected.type());
    if (seen != null) {
      expected
          .bound()
          .types()
          .forEach((parameter, type) -> match(seen.bound().apply(parameter), type, depth + 1));
    }
  }

  private void matchShapes(Value given, Value expected, int depth) {
    List<Member> own = members.of(given);
    // A function that is offered where options would also do is not those options.
    boolean apart =
        isFunction(given)
            && !isAnonymous(expected)
            && resolver.functions.callable(expected) == null;
    List<Member> wanted = own.isEmpty() || apart ? List.of() : members.of(expected);
    if (!wanted.isEmpty()) {
      own.addAll(wanted);
      links.link(own, null);
    } else if (expected instanceof Instance type && !ShapedMembers.isLiteral(type.type())) {
      links.mark(own, Mark.TYPED);
    }
    if (isDictionary(expected) && !isAnonymous(given)) {
      links.mark(own, Mark.KEYED);
    } else if (isDictionary(given)) {
      links.mark(members.of(expected), Mark.KEYED);
    }
    if (depth == MAX_DEPTH) {
      return;
    }
    if (given instanceof Foreign one && expected instanceof Foreign other) {
      for (int i = 0; i < Math.min(one.arguments().size(), other.arguments().size()); i++) {
        match(one.arguments().get(i), other.arguments().get(i), depth + 1);
      }
    } else if (isFunction(given) || isFunction(expected)) {
      for (int i = 0; i < MAX_PARAMETERS; i++) {
        match(parameter(expected, i), parameter(given, i), depth + 1);
      }
      match(resolver.functions.result(given), resolver.functions.result(expected), depth + 1);
    } else {
      match(elementOf(given), elementOf(expected), depth + 1);
      for (Value ancestor : resolver.hierarchy.ancestors(given)) {
        if (ancestor instanceof Instance type && type.type().source().file != null) {
          for (String key : namesIn(type.type())) {
            Value part = memberOf(expected, key);
            if (!typesOf(part).isEmpty()) {
              match(memberOf(type, key), part, depth + 1);
            }
          }
        }
      }
    }
  }

  private boolean isDictionary(Value value) {
    return value instanceof Instance type
        && resolver.members.declared(type, Expr.INDEX_OPERATOR, LookupSpace.CALL) != null;
  }

  private static boolean isFunction(Value value) {
    return value instanceof Value.Closure || value instanceof Named;
  }

  private Value parameter(Value function, int index) {
    return resolver.functions.parameter(function, index);
  }

  private Value elementOf(Value container) {
    return resolver.containers.take(Expr.Step.INDEX, container, 0, source);
  }
}
