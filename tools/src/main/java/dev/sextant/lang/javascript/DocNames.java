package dev.sextant.lang.javascript;

import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.Export;
import dev.sextant.workspace.FileEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names that facts give to the types which only JSDoc declares or imports. No code can spell
 * them, so they hide no name of the code's, and a comment adds no import to its file.
 */
final class DocNames {
  private static final String DECLARED = "<typedef>";
  private static final String IMPORTED = "<import>";

  private DocNames() {}

  /** For the type of a {@code @typedef}. */
  static String declared(String name) {
    return DECLARED + name;
  }

  /** For {@code import("spec").name}. */
  static String imported(String spec, String name) {
    return IMPORTED + name + " " + spec;
  }

  /** What such a name means in a file; null for any other name. */
  static @Nullable Value meaning(Resolver resolver, String name, Source source) {
    if (name.startsWith(DECLARED)) {
      return declaredIn(source, name);
    } else if (!name.startsWith(IMPORTED)) {
      return null;
    }
    String member = name.substring(IMPORTED.length(), name.indexOf(' '));
    String spec = name.substring(name.indexOf(' ') + 1);
    if (!(resolver.modules.files(spec, LookupSpace.TYPE, source) instanceof Value.Module module)) {
      return Value.UNKNOWN;
    }
    for (FileEntry file : module.files()) {
      if (declaredIn(resolver.project.source(file), declared(member)) instanceof Value.Named type) {
        return type;
      }
    }
    Value found =
        member.equals(Export.DEFAULT)
            ? resolver.modules.whole(module, LookupSpace.TYPE)
            : resolver.members.select(module, member, LookupSpace.TYPE, source);
    return found instanceof Value.Named ? found : Value.UNKNOWN;
  }

  private static Value declaredIn(Source source, String name) {
    List<Symbol> found = source.declarations(name);
    return found.isEmpty() ? Value.UNKNOWN : Value.Named.of(found, Substitution.NONE);
  }
}
