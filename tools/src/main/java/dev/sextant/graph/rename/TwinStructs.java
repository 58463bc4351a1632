package dev.sextant.graph.rename;

import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Structs with the same fields convert into each other only while the fields' names agree. */
final class TwinStructs {
  private TwinStructs() {}

  /** Whether the project may convert between the structs of two fields. */
  static boolean mayConvert(Inquiry inquiry, Symbol field, Symbol other) {
    Symbol one = field.holder();
    Symbol twin = other.holder();
    return field.dialect().has(Rule.STRUCTURAL_INTERFACES)
        && one != null
        && twin != null
        && one.kind() == SymbolKind.STRUCT
        && twin.kind() == SymbolKind.STRUCT
        && fieldsOf(one).equals(fieldsOf(twin))
        && (isConvertedTo(inquiry, one) || isConvertedTo(inquiry, twin));
  }

  private static List<String> fieldsOf(Symbol struct) {
    return struct.source().facts.members(struct.definition()).stream()
        .map(Definition::name)
        .toList();
  }

  /** A struct without a name needs no conversion to be spelt. */
  private static boolean isConvertedTo(Inquiry inquiry, Symbol struct) {
    String name = Pattern.quote(struct.name());
    Pattern conversion = Pattern.compile("\\b" + name + "\\(|\\(\\*(\\w+\\.)?" + name + "\\)\\(");
    return struct.name().isEmpty()
        || inquiry.holding(struct.dialect(), struct.name()).stream()
            .map(file -> new String(inquiry.texts().of(file), StandardCharsets.UTF_8))
            .anyMatch(text -> conversion.matcher(text).find());
  }
}
