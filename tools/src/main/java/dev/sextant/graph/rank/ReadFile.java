package dev.sextant.graph.rank;

import dev.sextant.syntax.facts.FileFacts;
import java.util.List;

/**
 * A file of the shortlist that has been read closely.
 *
 * @param prior that of its entry, or less if the file says that it was generated
 * @param passages those that match, the best first; at least one
 */
record ReadFile(
    Shortlist.Entry entry,
    double prior,
    FileFacts facts,
    List<PassageScores.Scored> passages,
    PassageScores.Summary summary,
    TellingLines lines) {

  /** The score of the passage in this place; 0 if there are not so many. */
  double passage(int place) {
    return place < passages.size() ? passages.get(place).score() : 0;
  }

  /** How well it matches by a first reckoning, which looks at no other file. */
  double rough() {
    return prior * (entry.topic() + passage(0));
  }
}
