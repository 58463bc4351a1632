package dev.sextant.tool.json;

import dev.sextant.api.Hidden;
import dev.sextant.api.Phrases;
import dev.sextant.api.RawJson;
import dev.sextant.api.Row;
import dev.sextant.json.transform.FieldShape;
import dev.sextant.json.transform.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One field in the reply of {@code json_schema}.
 *
 * @param distinct how many different scalars it has had; null where they were too many to count
 * @param top the commonest of them, where any comes twice
 * @param possible how many objects could have had it
 */
public record FieldSummary(
    String path,
    List<String> types,
    long count,
    List<RawJson> examples,
    @Nullable RawJson min,
    @Nullable RawJson max,
    @Nullable Long minLength,
    @Nullable Long maxLength,
    @Nullable Integer distinct,
    @Nullable List<Top> top,
    @Hidden long possible) {
  private static final int TOP_VALUES = 5;
  private static final int ENUM_VALUES = 12;
  private static final int EXAMPLE_CHARS = 40;

  /** A value, and how often it came. */
  public record Top(RawJson value, long count) {}

  static FieldSummary of(Profile.Place place) {
    FieldShape shape = place.shape();
    FieldShape.Range range = shape.range();
    List<FieldShape.Counted> values = Objects.requireNonNullElse(shape.values(), List.of());
    List<Top> top =
        values.stream()
            .limit(TOP_VALUES)
            .map(value -> new Top(new RawJson(value.json()), value.count()))
            .toList();
    return new FieldSummary(
        place.path(),
        shape.types(),
        shape.count(),
        shape.examples().stream().map(RawJson::new).toList(),
        range == null ? null : new RawJson(range.min().toString()),
        range == null ? null : new RawJson(range.max().toString()),
        shape.minLength(),
        shape.maxLength(),
        values.isEmpty() ? null : values.size(),
        top.isEmpty() || top.get(0).count() == 1 ? null : top,
        place.possible());
  }

  /** The rows for some fields of so many records. An object that is always there needs none. */
  static List<Row> rows(List<FieldSummary> fields, long records, boolean brief) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      FieldSummary field = fields.get(i);
      boolean implied =
          field.types.equals(List.of("object"))
              && (field.count == field.possible || field.possible == 0)
              && i + 1 < fields.size()
              && fields.get(i + 1).path.startsWith(field.path + ".");
      if (!implied) {
        rows.add(Row.of(field.facts(records, brief) + field.values()));
      }
    }
    return rows;
  }

  /** Such as {@code ms integer, in 9, 3..120}. */
  private String facts(long records, boolean brief) {
    StringJoiner facts = new StringJoiner(", ", path + " ", "").add(String.join("|", types));
    if (count < possible) {
      facts.add("in " + count + (possible == records ? "" : " of " + possible));
    }
    if (maxLength != null) {
      facts.add("length " + (maxLength.equals(minLength) ? "" : minLength + "..") + maxLength);
    }
    if (min != null && !allListed()) {
      facts.add(min.equals(max) ? min.text() : min + ".." + max);
    }
    if (distinct != null && !allListed() && count > 1 && !(brief && isMeasure())) {
      facts.add(distinct == count ? "unique" : distinct + " distinct");
    }
    return facts.toString();
  }

  /** Of a number that is neither a code nor a key, the range says enough. */
  private boolean isMeasure() {
    return min != null && distinct != null && distinct > ENUM_VALUES && distinct < count;
  }

  private boolean allListed() {
    return top != null && distinct != null && distinct == top.size();
  }

  /** The top values of what is like an enum, a value that dominates, or else one example. */
  private String values() {
    List<Top> shown = top == null ? List.of() : top;
    if (distinct == null || distinct > ENUM_VALUES) {
      shown = shown.stream().filter(each -> each.count() * 2 > count).toList();
    }
    if (shown.isEmpty()) {
      boolean wanted = min == null && !examples.isEmpty();
      return wanted ? ": " + Phrases.clip(examples.get(0).text(), EXAMPLE_CHARS) : "";
    }
    StringJoiner values = new StringJoiner(" ", ": ", "");
    shown.forEach(
        each -> values.add(each.value() + (each.count() == count ? "" : "×" + each.count())));
    return values.toString();
  }
}
