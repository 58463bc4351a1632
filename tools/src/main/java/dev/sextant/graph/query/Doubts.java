package dev.sextant.graph.query;

import dev.sextant.graph.query.Targets.Tie;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.ReceiverGuesses;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides about a use that the resolver tied to no definition. It is dropped only where it is shown
 * to mean something else: a local, a library's name, or a member of an unrelated type. Failing to
 * find a meaning shows nothing, so all other uses stay open.
 */
public final class Doubts {
  private Doubts() {}

  /** Whether a use may mean some definition of the project, whichever has its name. */
  static boolean isOpen(
      Resolver resolver, Source source, String word, Reference use, Value meaning) {
    if (use.role() == Role.UNREAD) {
      return true;
    }
    Expr named = spelt(source, word, use);
    if (named == null) {
      return false;
    } else if (meaning instanceof Value.Missing missing) {
      return !mayBeSupplied(resolver, missing.receiver());
    }
    return meaning instanceof Value.Unknown
        || (named instanceof Expr.Name && isUndeclared(meaning) && importOf(source, word) == null);
  }

  /**
   * What a use stands for: its own name or selection, or the selection that a local of the same
   * name was destructured from. Null for any other local.
   */
  static @Nullable Expr spelt(Source source, String word, Reference use) {
    Expr callee = Targets.calleeOf(use.expr());
    Binding local = callee instanceof Expr.Name ? source.facts.binding(word, use.at()) : null;
    if (local == null) {
      return callee;
    }
    return local.value() instanceof Expr.Member member && member.name().equals(word)
        ? member
        : null;
  }

  /**
   * How a use is tied to any of some definitions that its word names; null if it is shown to mean
   * none of them.
   */
  static @Nullable Tie tie(
      Resolver resolver,
      Source source,
      String word,
      Reference use,
      Value meaning,
      List<Target> namesakes) {
    if (use.role() == Role.IMPORT || use.role() == Role.LABEL) {
      return namesakes.stream().anyMatch(it -> mayName(source, word, use, meaning, it))
          ? Tie.UNSETTLED
          : null;
    }
    Expr spelt = spelt(source, word, use);
    if (spelt == null && meaning instanceof Value.Unknown && isFetched(source, word, use)) {
      return Tie.UNSETTLED;
    }
    boolean isLocal = !Targets.calleeOf(use.expr()).equals(spelt);
    if (spelt == null
        || (isLocal
            && use.role() != Role.CALL
            && namesakes.stream().noneMatch(it -> it.found().kind().isCallable()))) {
      return null;
    }
    Target guessed =
        meaning instanceof Value.Unknown ? byReceiverName(resolver, source, use, namesakes) : null;
    if (guessed != null) {
      return new Tie(Confidence.LIKELY, guessed.found());
    }
    if (meaning instanceof Value.Missing missing) {
      boolean bare = spelt instanceof Expr.Name;
      // The receiver's type lacks the member, so the code must know it to be of a narrower type.
      for (Target target : namesakes) {
        boolean doubtful =
            source.dialect.has(Rule.CHECKED_MEMBERS)
                || Targets.inPrelude(Hierarchy.typeOf(missing.receiver()));
        if (target.admits(resolver, missing.receiver()) && !(doubtful && bare)) {
          return doubtful ? Tie.UNSETTLED : new Tie(Confidence.LIKELY, target.found());
        }
      }
      if (mayGainMembers(source, missing.receiver(), bare)
          || namesakes.stream().anyMatch(Target::inTrait)) {
        return Tie.UNSETTLED;
      }
    }
    return meaning instanceof Value.Unknown
            || namesakes.stream()
                .anyMatch(it -> mayMean(resolver, source, word, spelt, meaning, it))
        ? Tie.UNSETTLED
        : null;
  }

  /** Whether a call is of a local that another call gave, as a lazy loader gives a class. */
  private static boolean isFetched(Source source, String word, Reference use) {
    Binding local = source.facts.binding(word, use.at());
    Expr given = local == null ? Expr.UNKNOWN : local.value();
    return use.role() == Role.CALL
        && source.dialect.has(Rule.VALUES_NAME_TYPES)
        && (given instanceof Expr.Invoke
            || (given instanceof Expr.Derived awaited && awaited.step() == Expr.Step.CONTENT));
  }

  /**
   * Whether an import that was not resolved, or a key of a literal of no known type, may name it.
   */
  private static boolean mayName(
      Source source, String word, Reference use, Value meaning, Target target) {
    if (use.role() == Role.LABEL) {
      boolean typeless = !(use.expr() instanceof Expr.Member) || meaning instanceof Value.Unknown;
      return use.written() && typeless && target.takesKeys();
    }
    Import statement = Uses.importAround(source, word, use);
    return target.owner() == null
        && (meaning instanceof Value.Unknown
            || (isUndeclared(meaning)
                && statement != null
                && resembles(statement, word, target.found().file().name(), source)));
  }

  /** Without types, <code>{}</code> is often only what a variable starts as or defaults to. */
  private static boolean mayGainMembers(Source source, Value receiver, boolean bare) {
    return (receiver instanceof Variable && source.dialect.has(Rule.SELF_GAINS_MEMBERS))
        || (bare && source.dialect.has(Rule.BARE_CALLS_MIXED_IN))
        || (receiver instanceof Instance it
            && it.type().kind() == SymbolKind.OBJECT
            && it.type().dialect().has(Rule.OPEN_LITERALS));
  }

  /** Whether a use that seems to be a library's may still mean one definition. */
  private static boolean mayMean(
      Resolver resolver, Source source, String word, Expr spelt, Value meaning, Target target) {
    String home = target.found().file().name();
    if (spelt instanceof Expr.Name) {
      boolean lost = meaning instanceof Value.Missing || isUndeclared(meaning);
      boolean broken = source.facts.syntaxErrorLine() > 0;
      if (importOf(source, word) != null) {
        return lost && mayComeFrom(source, word, home);
      } else if (target.owner() == null) {
        return lost;
      }
      return meaning instanceof Value.Missing missing
          ? broken || !isInstance(resolver, missing.receiver())
          : lost && broken;
    }
    if (meaning instanceof Value.Missing missing) {
      Symbol lacking = Hierarchy.typeOf(resolver.instance(missing.receiver()));
      boolean namesake =
          lacking != null && lacking.source().file != null && lacking.name().equals(target.owner());
      return namesake || !mayBeSupplied(resolver, missing.receiver());
    }
    if (!(spelt instanceof Expr.Member member)) {
      return false;
    } else if (new LibraryValues(resolver, source).mayReach(member, target)) {
      return true;
    }
    // The receiver is a type or a module that was not found, and is named like the target's own.
    String head = Aliases.lastName(member.target());
    Value receiver = resolver.value(member.target(), new Context(source));
    String type = lastName(receiver);
    if (receiver instanceof Foreign && implementsForeign(resolver, target, type)) {
      return true;
    }
    return (type.equals(target.owner())
            && !isKnownHere(resolver, source, type)
            && mayComeFrom(source, type, home))
        || (target.owner() == null
            && isUndeclared(receiver)
            && (importOf(source, head) != null
                ? mayComeFrom(source, head, home)
                : head.equals(moduleName(home, source))));
  }

  /**
   * The target that the name of an unknown receiver suggests, also where its type is not in scope.
   */
  private static @Nullable Target byReceiverName(
      Resolver resolver, Source source, Reference use, List<Target> namesakes) {
    if (!(Targets.calleeOf(use.expr()) instanceof Expr.Member selected)) {
      return null;
    }
    if (new ReceiverGuesses(resolver, source).meaning(use) instanceof Value.Named guess) {
      List<DefinitionId> meant =
          guess.members().stream().map(it -> DefinitionId.of(it.symbol())).toList();
      return namesakes.stream()
          .filter(it -> meant.contains(it.found().id()))
          .findFirst()
          .orElse(null);
    }
    List<String> types =
        source.dialect.typesNamedBy(Aliases.lastName(Targets.calleeOf(selected.target())));
    return namesakes.stream()
        .filter(it -> it.owner() != null && types.contains(it.owner()))
        .findFirst()
        .orElse(null);
  }

  /** Where the project's type of a name is in view, one that was not found is another. */
  private static boolean isKnownHere(Resolver resolver, Source source, String type) {
    return resolver.denote(new Expr.Name(type, 0), LookupSpace.TYPE, new Context(source))
        instanceof Named;
  }

  /** Whether a member's type has a supertype of a name that the project does not declare. */
  private static boolean implementsForeign(Resolver resolver, Target target, String type) {
    Symbol member =
        resolver.project.source(target.found().file()).declaredAt(target.found().position());
    Symbol holder = member == null ? null : member.holder();
    return holder != null
        && holder.hasInstances()
        && Overrides.supertypesFor(holder, resolver).stream()
            .anyMatch(it -> it instanceof Foreign foreign && foreign.name().equals(type));
  }

  /**
   * Whether a use of an interface's member may reach a local function or the method of an object
   * literal, which can stand behind an interface without ever naming it. Where only comments
   * declare interfaces, so can any function.
   */
  static boolean mayFitSignature(Value.Named meaning, Reference use, List<Target> targets) {
    Symbol member = meaning.first().symbol();
    Symbol holder = member.holder();
    return use.role() != Role.LABEL
        && !use.written()
        && member.dialect().has(Rule.LOCALS_ESCAPE)
        && holder != null
        && holder.kind() == SymbolKind.INTERFACE
        && !Targets.inPrelude(member)
        && targets.stream()
            .anyMatch(
                it ->
                    it.found().kind().isCallable()
                        && (member.dialect().has(Rule.OPEN_LITERALS) || isUnowned(it)));
  }

  /** A local function, or a method of an object literal. */
  private static boolean isUnowned(Target target) {
    String owner = target.owner();
    return owner == null ? target.found().qualifiedName().contains(".") : owner.isEmpty();
  }

  private static boolean isInstance(Resolver resolver, Value receiver) {
    return resolver.hierarchy.upper(receiver) instanceof Instance;
  }

  private static boolean isUndeclared(Value meaning) {
    return meaning instanceof Foreign || meaning instanceof Value.Namespace;
  }

  private static String lastName(Value value) {
    if (value instanceof Value.Namespace namespace) {
      return namespace.name().substring(namespace.name().lastIndexOf('.') + 1);
    }
    return value instanceof Foreign foreign ? foreign.name() : "";
  }

  /**
   * Whether a member that a type is not known to have can come from a library. If it cannot,
   * working code uses a value of some other type there.
   */
  private static boolean mayBeSupplied(Resolver resolver, Value receiver) {
    for (Value ancestor : resolver.hierarchy.ancestors(resolver.instance(receiver))) {
      boolean partlyKnown =
          ancestor instanceof Instance it
              && (it.type().kind() == SymbolKind.ENUM || Targets.inPrelude(it.type()));
      if (partlyKnown || ancestor instanceof Foreign || ancestor instanceof Value.Closure) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a name that was not found may be a file's: nothing imports it, or an import that was
   * not resolved ends like that file, as one through a bundler's alias does.
   */
  static boolean mayComeFrom(Source source, String word, String file) {
    Import found = importOf(source, word);
    return found == null || resembles(found, word, file, source);
  }

  private static boolean resembles(Import found, String word, String file, Source source) {
    List<String> names = List.of(found.spec().split("[^\\p{L}\\p{N}_-]+", -1));
    boolean aliased = found.spec().matches("(?s)([~#$]|@/).*");
    if (aliased || names.size() < 2) {
      return aliased;
    }
    String last = names.get(names.size() - 1);
    String before = names.get(names.size() - 2);
    // A path may end in the name itself, and then only what comes before it tells.
    return (last.equals(word) && !found.spec().contains("/"))
        ? before.equals(moduleName(file, source)) && !source.dialect.has(Rule.PACKAGES)
        : last.equals(moduleName(file, source))
            || ("/" + Project.folderOf(file)).endsWith("/" + last + "/");
  }

  /** The import that gives a file a name. */
  public static @Nullable Import importOf(Source source, String word) {
    for (Import next : source.imports()) {
      if (next.items().stream().anyMatch(item -> item.alias().equals(word))) {
        return next;
      }
    }
    return null;
  }

  private static String moduleName(String file, Source from) {
    String path = Inquiry.modulePath(file, from.dialect).replaceFirst("/$", "");
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
