package dev.sextant.render;

import dev.sextant.api.Result;
import dev.sextant.render.Cut.Frame;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most of a result that fits the budget. It gives up, in this order: items of the lesser
 * lists, items of the main lists, the lesser suggestions, parts of a lone item, the ends of that
 * item's strings, and last the call that continues.
 */
public final class Renderer {
  /** Lesser lists keep this share of the budget when the main list would take it all. */
  private static final int ASIDE_SHARE = 3;

  /** No token is longer than this. */
  private static final int MOST_CHARS_A_TOKEN = 128;

  private final Result result;
  private final Request request;
  private final DraftCounter counter = new DraftCounter();

  private Renderer(Result result, Request request) {
    this.result = result;
    this.request = request;
  }

  /** The reply for a result, never over the request's budget. */
  public static Reply render(Result result, Request request) {
    Renderer renderer = new Renderer(result, request);
    String text = renderer.fitting(Cut.NOTHING, request.budget());
    Supplier<Result> fallback = result.fallback();
    if (text == null && fallback != null) {
      return render(fallback.get(), request);
    }
    return new Reply(
        text == null ? renderer.reduced() : text, request.format(), result.ok(), result.missed());
  }

  private String reduced() {
    Cut one = Cut.NOTHING.withItems(1).withAsides(0);
    List<Supplier<@Nullable String>> attempts =
        List.of(
            () -> fewerItems(Frame.FULL),
            () -> fewerItems(Frame.SHORT),
            () -> fewerParts(one),
            () -> fewerParts(one.withFrame(Frame.SHORT)),
            () -> fewerItems(Frame.TERSE),
            () -> fewerParts(one.withFrame(Frame.TERSE)),
            () -> fewerChars(one, 200),
            () -> fewerChars(one.withFrame(Frame.SHORT), 60),
            () -> fewerChars(one.withFrame(Frame.TERSE), 12),
            () -> fewerItems(Frame.BARE),
            () -> fewerChars(one.withFrame(Frame.BARE), 12),
            () -> fewerChars(one.withItems(0).withFrame(Frame.TERSE), 1),
            () -> fewerChars(one.withItems(0).withFrame(Frame.BARE), 1));
    for (Supplier<@Nullable String> attempt : attempts) {
      String text = attempt.get();
      if (text != null) {
        return text;
      }
    }
    return write(Draft.least(result, request));
  }

  private @Nullable String fewerItems(Frame frame) {
    Cut whole = Cut.NOTHING.withFrame(frame);
    int items = result.lists().stream().mapToInt(list -> list.items().size()).sum();
    int asides = result.asides().stream().mapToInt(list -> list.items().size()).max().orElse(0);
    if (asides > 0) {
      Fit share =
          most(1, asides, n -> whole.withItems(1).withAsides(n), request.budget() / ASIDE_SHARE);
      int kept = share == null ? 0 : share.count();
      Fit allItems = most(kept, asides, whole::withAsides, request.budget());
      if (allItems != null) {
        return allItems.text();
      }
      return text(most(1, items, whole.withAsides(kept)::withItems, request.budget()));
    }
    return text(most(1, Math.max(1, items), whole::withItems, request.budget()));
  }

  private @Nullable String fewerParts(Cut one) {
    return text(most(1, request.budget(), one::withParts, request.budget()));
  }

  private @Nullable String fewerChars(Cut one, int least) {
    int most = request.budget() * MOST_CHARS_A_TOKEN;
    return text(most(least, most, one.withParts(1)::withChars, request.budget()));
  }

  private record Fit(int count, String text) {}

  private static @Nullable String text(@Nullable Fit fit) {
    return fit == null ? null : fit.text();
  }

  /** The greatest count whose cut fits. It doubles, then halves, so no try is far too long. */
  private @Nullable Fit most(int least, int most, IntFunction<Cut> cut, int budget) {
    Fit best = null;
    int low = least;
    int high = most;
    boolean overshot = false;
    for (int count = least; low <= high; ) {
      String text = fitting(cut.apply(count), budget);
      if (text == null) {
        high = count - 1;
        overshot = true;
      } else {
        best = new Fit(count, text);
        low = count + 1;
      }
      count = overshot ? (low + high) >>> 1 : (int) Math.min(high, low * 4L);
    }
    return best;
  }

  private @Nullable String fitting(Cut cut, int budget) {
    String text = write(new Draft(result, request, cut).envelope());
    return Tokens.fit(text, budget, counter::count) ? text : null;
  }

  private String write(Envelope envelope) {
    return JsonText.wellFormed(
        switch (request.format()) {
          case TEXT -> TextForm.write(envelope, request.shell());
          case BRIEF -> BriefForm.write(envelope, result.evidentNames(), request.shell());
          case JSON -> JsonForm.json(envelope);
          case JSONL -> JsonForm.lines(envelope, request.stats());
          case COMPACT -> CompactForm.write(envelope, request.shell());
          case MARKDOWN -> MarkdownForm.write(envelope, request.shell());
        });
  }
}
