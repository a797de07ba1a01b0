package org.jpeps.api.internal.dense;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A parsed contraction such as {@code "ab, bcd -> (ac) d"}.
 *
 * @param text the contraction as it was written
 * @param inputs the index letters of each operand
 * @param output the index letters of the result
 * @param groups the letters that make up each index of the result
 */
public record Diagram(String text, List<String> inputs, String output, List<String> groups) {
  public static final int MAX_OPERANDS = 12;
  private static final Pattern GROUP = Pattern.compile("\\(([a-zA-Z]+)\\)|([a-zA-Z])");
  private static final Pattern SYNTAX = Pattern.compile("[a-zA-Z,]*->(?:" + GROUP.pattern() + ")*");

  public static Diagram parse(String text) {
    String compact = text.replace(" ", "");
    checkArgument(SYNTAX.matcher(compact).matches(), "'%s' is not like 'ab, bc -> ac'", text);
    int arrow = compact.indexOf("->");
    List<String> inputs = Splitter.on(',').splitToList(compact.substring(0, arrow));
    List<String> groups =
        GROUP
            .matcher(compact.substring(arrow))
            .results()
            .map(match -> match.group(1) == null ? match.group(2) : match.group(1))
            .toList();
    String output = String.join("", groups);
    checkArgument(inputs.size() <= MAX_OPERANDS, "'%s' has over %s operands", text, MAX_OPERANDS);
    List<String> lists = new ArrayList<>(inputs);
    lists.add(output);
    String letters = String.join("", lists);
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      checkArgument(
          letters.chars().filter(other -> other == letter).count() == 2
              && lists.stream().filter(list -> list.indexOf(letter) >= 0).count() == 2,
          "in '%s', index %s must join two operands, or one operand and the result",
          text,
          letter);
    }
    return new Diagram(text, inputs, output, groups);
  }

  /** The dimension of every index, after checking that the operands agree on it. */
  public Extents extents(Entries[] operands) {
    checkArgument(operands.length == inputs.size(), "'%s' got %s operands", text, operands.length);
    int[] dimensions = new int[Extents.LETTERS];
    for (int operand = 0; operand < operands.length; operand++) {
      String letters = inputs.get(operand);
      int[] shape = operands[operand].shape();
      checkArgument(
          shape.length == letters.length(), "in '%s', %s is %s", text, letters, operands[operand]);
      for (int axis = 0; axis < letters.length(); axis++) {
        int known = dimensions[letters.charAt(axis)];
        if (known != 0 && known != shape[axis]) {
          throw new IllegalArgumentException(
              "in '%s', index %s has dimensions %d and %d"
                  .formatted(text, letters.charAt(axis), known, shape[axis]));
        }
        dimensions[letters.charAt(axis)] = shape[axis];
      }
    }
    return new Extents(dimensions);
  }

  public int[] resultShape(Extents extents) {
    int[] shape = new int[groups.size()];
    Arrays.setAll(shape, axis -> Math.toIntExact(extents.size(groups.get(axis))));
    return shape;
  }
}
