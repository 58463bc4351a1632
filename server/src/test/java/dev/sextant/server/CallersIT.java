package dev.sextant.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each language's definitions, usages and callers, from a table in {@code symbols/}; and from one
 * more, the everyday idioms of them all.
 *
 * <p>A table is files, each after a line {@code == name}. A comment {@code => Owner.name} says that
 * its line is an exact caller, {@code ~>} a likely one and {@code ?>} a possible one; {@code
 * Owner.name@12} means the overload at that line. No other line may be a caller of a name that is
 * marked. After {@code -- definitions FILE} come that file's definitions, and after {@code --
 * usages NAME} that name's usages.
 */
class CallersIT extends EndToEnd {
  private static final Pattern MARK = Pattern.compile("(?<= )([=~?])> ([\\w.@:!?]+)");
  private static final Map<String, String> CONFIDENCE =
      Map.of("=", "exact", "~", "likely", "?", "possible");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java",
        "typescript",
        "javascript",
        "python",
        "go",
        "rust",
        "csharp",
        "kotlin",
        "idioms",
        "components",
        "frameworks"
      })
  void agreesWithTheTable(String language) throws IOException {
    check(language, 2);
  }

  /** What applications and their tests do, beyond what libraries do. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "python-app",
        "javascript-app",
        "php-app",
        "rust-app",
        "kotlin-app",
        "java-app",
        "csharp-app"
      })
  void followsApplications(String language) throws IOException {
    check(language, 0);
  }

  private void check(String language, int fewestListings) throws IOException {
    Map<String, List<String>> callers = new TreeMap<>();
    Map<String, List<String>> listings = new TreeMap<>();
    for (String section : table(language).split("(?m)^(?=(==|--) )", -1)) {
      String head = section.lines().findFirst().orElseThrow();
      List<String> lines = section.lines().skip(1).toList();
      if (head.startsWith("==")) {
        write(head.substring(3), String.join("\n", lines) + "\n");
        collectMarks(head.substring(3), lines, callers);
      } else {
        listings.put(head.substring(3), lines);
      }
    }
    assertThat(callers).hasSizeGreaterThan(3);
    assertThat(listings).hasSizeGreaterThanOrEqualTo(fewestListings);
    SoftAssertions softly = new SoftAssertions();
    if (List.of("idioms", "components", "frameworks").contains(language)) {
      softly
          .assertThat(call("symbols", "limit", 1).messages())
          .doesNotContain("parser met an error");
    }
    callers.forEach(
        (target, expected) ->
            softly
                .assertThat(callersOf(target))
                .as(target)
                .containsExactlyInAnyOrderElementsOf(expected));
    listings.forEach(
        (head, expected) -> softly.assertThat(listing(head)).as(head).isEqualTo(expected));
    softly.assertAll();
  }

  private static void collectMarks(
      String file, List<String> lines, Map<String, List<String>> callers) {
    for (int i = 0; i < lines.size(); i++) {
      String comment = lines.get(i).replaceFirst("^.*?( //| #| <!--|$)", "");
      for (Matcher mark = MARK.matcher(comment); mark.find(); ) {
        callers
            .computeIfAbsent(mark.group(2), key -> new ArrayList<>())
            .add(file + " " + (i + 1) + " " + CONFIDENCE.get(mark.group(1)));
      }
    }
  }

  private List<String> callersOf(String target) {
    String[] parts = target.split("@", -1);
    String line = parts.length > 1 ? parts[1] : "";
    return call("symbol_callers", "query", parts[0], "line", line, "include_unresolved", true)
        .rows("callers", "path", "line", "confidence");
  }

  private List<String> listing(String head) {
    String subject = head.substring(head.indexOf(' ') + 1);
    return head.startsWith("definitions")
        ? call("symbols", "scope", subject)
            .rows("symbols", "line", "end_line", "symbol_kind", "qualified_name", "signature")
        : call("symbol_find", "query", subject, "kind", "usage")
            .rows("matches", "path", "line", "enclosing");
  }

  private static String table(String language) throws IOException {
    try (InputStream in = CallersIT.class.getResourceAsStream("/symbols/" + language + ".txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
