package dev.sextant.render;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DraftCounterTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "7", "2048", "٣", "½", "line", "Path", "'s", " ", "  ", "\n", "\":", "/", "é", "😀")
        .list()
        .ofMaxSize(120)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 500)
  void countsAsTheTokenizerDoes(@ForAll("texts") String text) {
    DraftCounter counter = new DraftCounter();
    assertThat(counter.count(text)).isEqualTo(Tokens.count(text));
    assertThat(counter.count("12 " + text)).isEqualTo(Tokens.count("12 " + text));
  }
}
