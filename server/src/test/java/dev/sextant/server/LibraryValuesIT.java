package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A call on what only seems to be a library's value is counted as unresolved. */
class LibraryValuesIT extends EndToEnd {
  private List<String> unresolved(String query) {
    return call("symbol_callers", "query", query).rows("unresolved", "path", "line");
  }

  @Test
  void aLibraryMayHoldAnObjectOfTheProject() {
    write("people.py", "class Potter:\n    def rest(self): pass\n    def can_glaze(self): pass\n");
    write(
        "views.py",
        """
        from web import session, Request
        def show(request: Request, other):
            request.potter.rest()
            request.socket.rest()
            who = session.who
            who.can_glaze()
            request.can_glaze()
            one = 0
            if other:
                one = other
            one.can_glaze()
        """);
    assertThat(unresolved("rest")).containsExactly("views.py 3");
    assertThat(unresolved("can_glaze")).containsExactly("views.py 6", "views.py 11");
  }

  @Test
  void aLibraryMayHoldOneInPhpToo() {
    write(
        "a.php",
        "<?php\nclass Urn { function seal() {} }\nfunction f(\\Web\\Request $r) { $r->urn->seal(); }\n");
    assertThat(call("symbol_callers", "query", "seal").text()).contains("$r->urn->seal()");
  }

  @Test
  void aFunctionMayHaveBeenGivenMembers() {
    write(
        "kit.js",
        "function kit() {}\nmixInto(kit, { trim() {}, call() {} });\nkit.trim();\nkit.call();\n");
    assertThat(unresolved("trim")).containsExactly("kit.js 3");
    assertThat(call("symbol_callers", "query", "call").meta().get("unresolved").asInt()).isZero();
  }
}
