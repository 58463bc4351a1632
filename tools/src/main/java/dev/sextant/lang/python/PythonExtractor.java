package dev.sextant.lang.python;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Python's declarations. */
public final class PythonExtractor extends PythonExpressions {
  private static final Set<String> CLASSES = Set.of("class_definition");
  private static final Pattern TYPE_FORM =
      Pattern.compile(
          "Annotated|Union|Optional|Callable|Type|type|[lL]ist|[dD]ict|[tT]uple|[sS]et|(Mutable)?(Sequence|Mapping)|Itera(ble|tor)|Collection|Generator|Awaitable");
  private static final Pattern PROPERTY_DECORATOR =
      Pattern.compile("\\w*property|setter|deleter|reify");

  /** The variables and fields that are declared so far, each as its scope's start and its name. */
  private final Set<String> declared = new HashSet<>();

  /** The names that a function declares global or nonlocal, in the same form. */
  private final Set<String> borrowed = new HashSet<>();

  private final PythonUses uses = new PythonUses(this);
  private final TypeVariables variables = new TypeVariables(this);
  private final NamesInStrings strings = new NamesInStrings(this);
  private final Pytest pytest = new Pytest(this);

  public PythonExtractor(FactBuilder facts) {
    super(facts);
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "import_statement" -> importModules(node);
      case "import_from_statement" -> importNames(node);
      case "class_definition" -> classType(node);
      case "function_definition" -> function(node);
      case "lambda" -> lambda(node);
      case "assignment" -> {
        variables.assignment(node);
        uses.stored(node.get("right"));
        assign(node.get("left"), new FilledCollections(this).assigned(node), node);
      }
      case "pair", "default_parameter", "typed_default_parameter" -> uses.stored(node.get("value"));
      case "return_statement" -> uses.stored(node.firstPart());
      case "raise_statement" -> uses.raised(node.firstPart());
      case "class_pattern" -> uses.classPattern(node);
      case "named_expression" -> assign(node.get("name"), expr(node.get("value")), node);
      case "for_statement" -> {
        uses.stored(node.get("right"));
        local(node.get("left"), element(node), node.get("right").end, scopeOf(node).end);
      }
      case "for_in_clause" -> {
        local(node.get("left"), element(node), node.end, node.parent().end);
        local(node.get("left"), element(node), node.parent().start, node.parent().get("body").end);
      }
      case "as_pattern" -> alias(node);
      case "type_alias_statement" -> {
        SyntaxNode left = node.get("left").firstPart();
        SyntaxNode name = left.is("generic_type") ? left.firstPart() : left;
        DefinitionDraft alias = define(SymbolKind.TYPE, node, name, SyntaxNode.NONE);
        typeParameters(alias, left.child("type_parameter"));
        alias.value = expr(node.get("right"));
      }
      case "global_statement", "nonlocal_statement" ->
          node.parts().forEach(name -> borrowed.add(scopeOf(node).start + text(name)));
      case "decorator" -> {
        if (!node.firstPart().is("call")) {
          invoke(node.firstPart(), Expr.ANY_ARGUMENTS);
        }
      }
      case "keyword_argument" -> uses.label(node.get("name"), node.parent().parent());
      case "string" -> strings.string(node);
      case "call" -> {
        uses.call(node);
        pytest.call(node);
      }
      case "attribute" -> expr(node);
      default -> {}
    }
  }

  private void importModules(SyntaxNode node) {
    mark(node, Role.IMPORT);
    for (SyntaxNode module : node.getAll("name")) {
      SyntaxNode path = module.get("name").or(module);
      imports(compact(path), node, Import.WHOLE, text(module.get("alias").or(path.firstPart())));
    }
  }

  private void importNames(SyntaxNode node) {
    mark(node, Role.IMPORT);
    List<Import.Item> items = new ArrayList<>();
    for (SyntaxNode item : node.getAll("name")) {
      items.add(new Import.Item(text(item.get("name").or(item)), text(item.get("alias").or(item))));
    }
    if (node.has("wildcard_import")) {
      items.add(Import.Item.EVERYTHING);
    }
    facts.imports(compact(node.get("module_name")), node.start, items, false);
  }

  private DefinitionDraft declare(SymbolKind kind, SyntaxNode node) {
    SyntaxNode whole = node.parent().is("decorated_definition") ? node.parent() : node;
    DefinitionDraft draft = define(kind, whole, node.get("name"), node.get("body"));
    draft.signatureStart = node.start;
    if (scopeOf(node).is("function_definition")) {
      confine(draft, scopeOf(node));
    } else if (scopeOf(node).is("class_definition")) {
      facts.bind(Expr.HEADER, whole.start, node.get("body").start, Expr.UNKNOWN);
    }
    typeParameters(draft, node.get("type_parameters"));
    return draft;
  }

  private void typeParameters(DefinitionDraft draft, SyntaxNode list) {
    for (SyntaxNode parameter : list.parts()) {
      SyntaxNode type = parameter.firstPart();
      boolean bounded = type.is("constrained_type");
      typeParameter(
          draft,
          bounded ? type.firstPart().firstPart() : type,
          bounded ? expr(type.lastPart()) : Expr.UNKNOWN);
    }
  }

  private void classType(SyntaxNode node) {
    DefinitionDraft draft = declare(SymbolKind.CLASS, node);
    for (SyntaxNode base : node.get("superclasses").parts()) {
      String name = base.is("subscript") ? simpleName(base.get("value")) : "";
      if (name.equals("Generic") || name.equals("Protocol")) {
        for (SyntaxNode variable : base.getAll("subscript")) {
          draft.typeParameters.add(
              new Shape.Slot(text(variable), variables.boundOf(text(variable))));
        }
      } else if (!base.is("keyword_argument")) {
        draft.supertypes.add(base(base));
      }
      if (text(base).endsWith("NamedTuple")) {
        for (SyntaxNode statement : node.get("body").parts()) {
          SyntaxNode field = statement.is("assignment") ? statement : statement.child("assignment");
          if (field.get("type").exists()) {
            draft.parameter(text(field.get("left")), instance(field.get("type")), true);
          }
        }
      }
    }
    if (draft.typeParameters.isEmpty()) {
      variables.parameterize(draft, node.get("superclasses"));
    }
  }

  private void function(SyntaxNode node) {
    Set<String> decorators = new HashSet<>();
    node.parent().children("decorator").forEach(it -> decorators.add(simpleName(it.firstPart())));
    boolean method = scopeOf(node).is("class_definition");
    SymbolKind kind = SymbolKind.FUNCTION;
    if (method && decorators.stream().anyMatch(PROPERTY_DECORATOR.asMatchPredicate())) {
      kind = SymbolKind.PROPERTY;
    } else if (method && text(node.get("name")).equals("__init__")) {
      kind = SymbolKind.CONSTRUCTOR;
    }
    DefinitionDraft draft = declare(kind, node);
    SyntaxNode body = node.get("body");
    boolean fixture = pytest.declare(node, draft);
    boolean yieldsOnce =
        fixture || decorators.stream().anyMatch(name -> name.endsWith("contextmanager"));
    draft.value = result(node, yieldsOnce);
    variables.parameterize(draft, node.get("parameters"));
    boolean receives = method && !decorators.contains("staticmethod");
    for (SyntaxNode parameter : node.get("parameters").parts()) {
      SyntaxNode name = parameterName(parameter);
      if (receives && parameter.partIndex() == 0) {
        bind(name, body.start, node.end, new Expr.Self(node.start, false));
      } else if (name.exists()) {
        Expr given = pytest.request(node, parameter, name);
        Expr value = parameter.is("identifier") ? given : parameterValue(parameter);
        draft.parameter(text(name), value, true);
        bind(name, body.start, node.end, value);
      }
    }
  }

  /** What a call gives. Some decorators turn a generator into the one value that it yields. */
  private Expr result(SyntaxNode function, boolean yieldsOnce) {
    SyntaxNode type = function.get("return_type");
    SyntaxNode body = function.get("body");
    String self = text(function.get("parameters").firstPart().get("type"));
    if (variables.declares(text(type))
        && self.matches("([tT]ype\\[)?" + text(type) + "]?")
        && scopeOf(function).is("class_definition")
        && text(parameterName(function.get("parameters").firstPart())).matches("self|cls")) {
      return new Expr.Self(function.start, false);
    }
    if (type.exists() && !yieldsOnce) {
      return instance(type);
    }
    Expr yielded = returned(body, "yield", SCOPES);
    if (type.exists()) {
      return text(type).matches("(?s)[\\w.]*(Itera|Generator).*")
          ? derive(Step.ELEMENT, instance(type))
          : instance(type);
    }
    if (yielded instanceof Expr.Unknown) {
      return returned(body, "return_statement", SCOPES);
    }
    return yieldsOnce ? yielded : container(Expr.ARRAY, List.of(yielded));
  }

  private Expr parameterValue(SyntaxNode parameter) {
    SyntaxNode pattern = parameter.is("typed_parameter") ? parameter.firstPart() : parameter;
    SyntaxNode initial = parameter.get("value");
    Expr value = typeOrValue(parameter.get("type"), initial.is("none") ? SyntaxNode.NONE : initial);
    if (!parameter.get("type").exists()) {
      value = orAnything(value);
    }
    return switch (pattern.type) {
      case "list_splat_pattern" -> container(Expr.ARRAY, List.of(value));
      case "dictionary_splat_pattern" -> container(Expr.MAP, List.of(literal("str"), value));
      default -> value;
    };
  }

  private static SyntaxNode parameterName(SyntaxNode parameter) {
    SyntaxNode name = parameter;
    while (name.exists() && !name.is("identifier")) {
      name = name.firstPart();
    }
    return name;
  }

  private void lambda(SyntaxNode node) {
    SyntaxNode list = node.parent();
    Expr expected =
        list.is("argument_list")
            ? derive(Step.ARGUMENT, expr(list.parent()), node.partIndex())
            : Expr.UNKNOWN;
    // A key takes an element of what is sorted: the receiver, or else the first argument.
    SyntaxNode call = list.parent().parent();
    SyntaxNode sorted = call.get("function").get("object").or(call.get("arguments").firstPart());
    boolean key = list.is("keyword_argument") && text(list.get("name")).equals("key");
    for (SyntaxNode parameter : node.get("parameters").parts()) {
      Expr value =
          key
              ? derive(Step.ELEMENT, expr(sorted))
              : derive(Step.PARAMETER, expected, parameter.partIndex());
      bind(parameterName(parameter), node.get("body").start, node.end, value);
    }
  }

  private Expr element(SyntaxNode loop) {
    return derive(Step.ELEMENT, expr(loop.get("right")));
  }

  private void alias(SyntaxNode node) {
    Expr source = expr(node.firstPart());
    Expr value = Expr.UNKNOWN;
    if (node.parent().is("with_item")) {
      value = derive(Step.ENTERED, source);
    } else if (node.parent().is("except_clause")) {
      value = instance(type(node.firstPart()));
    } else if (node.firstPart().firstPart().is("class_pattern")) {
      value = instance(type(node.firstPart().firstPart().firstPart().lastPart()));
    }
    local(node.get("alias").firstPart().or(node.lastPart()), value, node.end, scopeOf(node).end);
  }

  private void local(SyntaxNode target, Expr value, int from, int to) {
    if (target.is("identifier")) {
      bind(target, from, to, value);
    } else if (PATTERNS.contains(target.type)) {
      target.parts().forEach(it -> local(it, derive(Step.PART, value, it.partIndex()), from, to));
    }
  }

  private void assign(SyntaxNode target, Expr value, SyntaxNode statement) {
    SyntaxNode scope = scopeOf(statement);
    if (PATTERNS.contains(target.type)) {
      target.parts().forEach(it -> assign(it, derive(Step.PART, value, it.partIndex()), statement));
    } else if (target.is("attribute")) {
      SyntaxNode owner = around(statement, CLASSES);
      if (scope.is("function_definition")
          && owner.is("class_definition")
          && isSelf(target, scope)) {
        SyntaxNode name = target.get("attribute");
        store(SymbolKind.FIELD, owner, name, name, statement).value = value;
      }
    } else if (!target.is("identifier") || borrowed.contains(scope.start + text(target))) {
      return;
    } else if (scope.is("function_definition") || scope.is("lambda")) {
      rebind(target, value, statement, scope);
    } else if (isTypeAlias(statement)) {
      store(SymbolKind.TYPE, scope, statement, target, statement).value =
          type(statement.get("right"));
    } else {
      String name = text(target);
      boolean constant = name.equals(name.toUpperCase(Locale.ROOT));
      SyntaxNode whole = target.parent() == statement ? statement : target;
      store(constant ? SymbolKind.CONSTANT : SymbolKind.VARIABLE, scope, whole, target, statement)
              .value =
          value;
    }
  }

  private boolean isTypeAlias(SyntaxNode assignment) {
    SyntaxNode right = assignment.get("right");
    return text(assignment.get("type")).endsWith("TypeAlias")
        || (right.is("subscript") && TYPE_FORM.matcher(simpleName(right.get("value"))).matches());
  }

  /** Only the first assignment to a name is listed as its definition. */
  private DefinitionDraft store(
      SymbolKind kind, SyntaxNode scope, SyntaxNode whole, SyntaxNode name, SyntaxNode statement) {
    boolean first = declared.add(scope.start + text(name));
    DefinitionDraft draft =
        define(kind, whole, name, SyntaxNode.NONE).with(Modifier.UNLISTED, !first);
    draft.signatureStart = statement.start;
    draft.signatureEnd = Math.min(statement.end, facts.source().lineEnd(name.start));
    name.claimed = first;
    return draft;
  }

  /** After a branch that assigns to it, a variable holds the new value or still the old one. */
  private void rebind(SyntaxNode name, Expr value, SyntaxNode statement, SyntaxNode function) {
    SyntaxNode block = around(statement, Set.of("block", "lambda"));
    boolean first = declared.add(function.start + text(name));
    facts.bind(text(name), statement.end, block.end, value);
    Expr before = new Expr.Name(text(name), block.start);
    facts.bind(text(name), block.end, function.end, either(List.of(value, before)));
    name.claimed = first;
  }

  private boolean isSelf(SyntaxNode attribute, SyntaxNode method) {
    SyntaxNode object = attribute.get("object");
    return object.is("identifier")
        && text(object).equals(text(parameterName(method.get("parameters").firstPart())));
  }

  private static SyntaxNode scopeOf(SyntaxNode node) {
    return around(node, SCOPES);
  }
}
