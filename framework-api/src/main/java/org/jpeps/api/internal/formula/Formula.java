package org.jpeps.api.internal.formula;

import static java.util.Objects.requireNonNull;

import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.text.Decimals;

/** A formula as a tree, whose every part knows where it was written. */
public final class Formula {
  static final int MOST_CHARACTERS = 2000;
  static final int MOST_NESTING = 50;
  static final String NAME = "[\\p{L}_][\\p{L}\\d_]*+";

  private static final int SHOWN_AROUND = 40;

  private final String text;
  private final String key;
  private final Node root;

  /** What a node of a formula is. */
  public enum Role {
    NUMBER,
    NAME,
    CALL,
    SIGN,
    OPERATOR,
    PUNCTUATION
  }

  /** A word or sign, its place in the text from 0, and what it applies to. */
  public record Node(Role role, String word, int place, List<Node> operands) {}

  /** A formula of numbers. */
  Formula(String text, String key) {
    this(text, key, List.of());
  }

  /**
   * A formula of operators, in which a space is a tensor product.
   *
   * @param operators their names, which may hold signs, as {@code S+} does
   */
  public Formula(String text, String key, Collection<String> operators) {
    this.text = text.replace('−', '-').replace('\u00a0', ' ').replaceAll("\\s", " ");
    this.key = key;
    if (text.length() > MOST_CHARACTERS) {
      throw new BadInputException(
          key,
          "a formula may have %d characters, and this has %d"
              .formatted(MOST_CHARACTERS, text.length()));
    }
    this.root = tree(inOrder(words(operators), !operators.isEmpty()));
  }

  public Node root() {
    return root;
  }

  /** A refusal that points at a part of the text. */
  public BadInputException fault(Node at, String message) {
    return fault(at.place(), message);
  }

  private BadInputException fault(int place, String message) {
    int from = Math.max(0, place - SHOWN_AROUND);
    return new BadInputException(
        key,
        "at character %d, %s\n    %s\n    %s^"
            .formatted(
                place + 1,
                message,
                text.substring(from, Math.min(text.length(), place + SHOWN_AROUND)),
                " ".repeat(place - from)));
  }

  private List<Node> words(Collection<String> operators) {
    String names =
        operators.stream()
            .filter(name -> !name.matches(NAME))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(name -> "(?i:" + Pattern.quote(name) + ")|")
            .collect(Collectors.joining("", "", NAME));
    Matcher word =
        Pattern.compile(
                "(?<number>%s)|(?<name>%s)|(?<sign>[<>=!]=|[-+*/%%^<>])|[(),]"
                    .formatted(Decimals.UNSIGNED, names))
            .matcher(text);
    List<Node> words = new ArrayList<>();
    int place = 0;
    while (place < text.length()) {
      if (text.charAt(place) == ' ') {
        place++;
      } else if (word.region(place, text.length()).lookingAt()) {
        words.add(new Node(role(word, operators), word.group(), place, List.of()));
        place = word.end();
      } else {
        throw fault(
            place,
            "'%s' has no meaning here".formatted(Character.toString(text.codePointAt(place))));
      }
    }
    return words;
  }

  private Role role(Matcher word, Collection<String> operators) {
    if (word.group("name") != null) {
      String rest = text.substring(word.end());
      boolean spaceIsProduct = !operators.isEmpty() && !Functions.exists(word.group());
      return (spaceIsProduct ? rest : rest.stripLeading()).startsWith("(") ? Role.CALL : Role.NAME;
    }
    return word.group("number") != null
        ? Role.NUMBER
        : word.group("sign") != null ? Role.OPERATOR : Role.PUNCTUATION;
  }

  /** Checks what the library lets pass or cannot point at, and writes the spaces as operators. */
  private List<Node> inOrder(List<Node> words, boolean spaceIsProduct) {
    List<Node> checked = new ArrayList<>();
    Deque<Node> open = new ArrayDeque<>();
    boolean afterValue = false;
    for (Node word : words) {
      boolean begins =
          word.role() == Role.PUNCTUATION ? word.word().equals("(") : word.role() != Role.OPERATOR;
      if (afterValue && begins) {
        checked.add(beside(word, spaceIsProduct));
      } else if (!afterValue && !begins && !word.word().matches("[-+]")) {
        throw fault(word, "a value is missing before '" + word.word() + "'");
      }
      if (word.role() == Role.PUNCTUATION) {
        nest(open, word, checked.isEmpty() ? word : checked.get(checked.size() - 1));
      }
      checked.add(word);
      afterValue =
          word.role() == Role.NUMBER || word.role() == Role.NAME || word.word().equals(")");
    }
    if (!afterValue) {
      throw fault(text.stripTrailing().length(), "a value is missing");
    }
    if (!open.isEmpty()) {
      throw fault(open.element(), "this bracket is never closed");
    }
    return checked;
  }

  private Node beside(Node next, boolean spaceIsProduct) {
    if (!spaceIsProduct) {
      throw fault(next, "a sign such as * is missing");
    }
    if (text.charAt(next.place() - 1) != ' ') {
      throw fault(next, "something is missing: * multiplies, and a space sets two sites apart");
    }
    return new Node(Role.OPERATOR, Grammar.BESIDE, next.place() - 1, List.of());
  }

  private void nest(Deque<Node> open, Node mark, Node before) {
    if (mark.word().equals("(")) {
      open.push(new Node(before.role(), mark.word(), mark.place(), List.of()));
      if (open.size() > MOST_NESTING) {
        throw fault(mark, "brackets may be nested " + MOST_NESTING + " deep");
      }
    } else if (mark.word().equals(")") && open.poll() == null) {
      throw fault(mark, "this bracket closes none");
    } else if (mark.word().equals(",") && (open.isEmpty() || open.element().role() != Role.CALL)) {
      throw fault(mark, "a comma belongs between a function's arguments. Use a decimal point");
    }
  }

  /** The library sees a plain name for each value, and its positions lead back to our words. */
  private Node tree(List<Node> words) {
    StringBuilder plain = new StringBuilder();
    Map<Integer, Node> byPosition = new HashMap<>();
    for (Node word : words) {
      byPosition.put(plain.length() + 1, word);
      plain
          .append(
              word.role() == Role.OPERATOR || word.role() == Role.PUNCTUATION ? word.word() : "a")
          .append(' ');
    }
    try {
      return node(new Grammar().parse(plain.toString()), byPosition);
    } catch (ParseException e) {
      throw fault(
          byPosition.getOrDefault(e.getStartPosition(), words.get(0)),
          String.valueOf(e.getMessage()));
    }
  }

  private Node node(ASTNode parsed, Map<Integer, Node> byPosition) {
    Node word = requireNonNull(byPosition.get(parsed.getToken().getStartPosition()));
    List<Node> operands = new ArrayList<>();
    for (ASTNode operand : parsed.getParameters()) {
      operands.add(node(operand, byPosition));
    }
    if (Functions.compares(word.word()) && continues(word, operands.get(0))) {
      Node chain = operands.get(0);
      return new Node(
          Role.OPERATOR,
          chain.word() + Functions.CHAINED + word.word(),
          word.place(),
          ImmutableList.<Node>builder().addAll(chain.operands()).add(operands.get(1)).build());
    }
    return new Node(
        word.role() == Role.OPERATOR && operands.size() == 1 ? Role.SIGN : word.role(),
        word.word(),
        word.place(),
        operands);
  }

  /**
   * Whether a comparison goes on from another that no bracket has closed, as in {@code 1 < t < 2}.
   */
  private boolean continues(Node comparison, Node left) {
    if (!Functions.compares(left.word())) {
      return false;
    }
    String between = text.substring(left.place(), comparison.place());
    return CharMatcher.is('(').countIn(between) == CharMatcher.is(')').countIn(between);
  }
}
