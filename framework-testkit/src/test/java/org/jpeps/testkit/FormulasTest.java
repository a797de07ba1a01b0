package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.SiteSpace;

class FormulasTest {
  private static final SiteSpace SPIN = KnownCases.SPIN_HALF;
  private final Components components = Components.of("");
  private final Formulas formulas = components.get(Formulas.class);

  @Example
  void arithmeticIsThatOfPaper() {
    Map.ofEntries(
            Map.entry("1 + 2 * 3 ^ 2", 19.0),
            Map.entry("-x^2", -9.0),
            Map.entry("2^-1", 0.5),
            Map.entry("2^3^2", 512.0),
            Map.entry("(-1)^(x + y)", -1.0),
            Map.entry("8 / 4 / 2 - 1 - 1", -1.0),
            Map.entry("y % 3", 1.0),
            Map.entry("x − −t", 3.5),
            Map.entry("if(t < 1, cos(pi), 7) * max(x, y)", -3.0),
            Map.entry("x + y == 1", 1.0),
            Map.entry("1 < t < 2", 0.0),
            Map.entry("0 < t < 1", 1.0),
            Map.entry("4 > x >= (1 + 2) > abs(y) > t", 1.0),
            Map.entry("y <= t <= x < 2", 0.0),
            Map.entry("x == 3 == 6 * t", 1.0),
            Map.entry("(1 < t) < 2", 1.0),
            Map.entry("(x > 0) == (y < 0) == 1", 1.0),
            Map.entry("if(2 < x < 4, 5, 7) + (y < -3 < x)", 5.0),
            Map.entry("2 * -x", -6.0),
            Map.entry("1e-1 + .5", 0.6),
            Map.entry("½", 0.5),
            Map.entry("sqrt (x + 1)", 2.0))
        .forEach(
            (text, value) ->
                assertThat(formulas.coefficient(text, "key").at(3, -2, 0.5))
                    .as(text)
                    .isCloseTo(value, within(1e-14)));
  }

  @Example
  void operatorsObeyTheAlgebraOfSpins() {
    Map.of(
            "S.S", "Sz Sz + (S+ S- + S- S+) / 2",
            "(S.S)^2", "3/16 - S.S / 2",
            "Sx*Sy - Sy*Sx", "i * Sz",
            "dag(S+) sz", "S- Sz",
            "Sz * Sz Sx", "Id Sx / 4",
            "-2 Sx (Sy + Sz)", "-X Sy - X Sz",
            "S.SxS", "i * ((S.S Id) * (Id S.S) - (Id S.S) * (S.S Id))")
        .forEach(
            (left, right) ->
                Contract.assertClose(
                    formulas.operator(left, SPIN, "key"),
                    formulas.operator(right, SPIN, "key"),
                    1e-14));
    Contract.assertClose(
        formulas.operator("Sx Sy Sz", SPIN, "key"),
        SPIN.operator("Sx").kron(SPIN.operator("Sy")).kron(SPIN.operator("Sz")),
        0);
  }

  @Example
  void aMistakeIsPointedAt() {
    Map.of(
            "1 + * 2",
            "5, a value is missing",
            "2 * (x + 1",
            "5, this bracket is never closed",
            "x + 1)",
            "6, this bracket closes none",
            "1 + coss(t)",
            "5, there is no function 'coss'. Did you mean 'cos'?",
            "1 + 2 t",
            "7, a sign such as * is missing",
            "x y +",
            "3, a sign",
            "1 + min(x)",
            "5, min takes 2",
            "t * 0,5",
            "6, a comma",
            "g + 1",
            "1, expected a number or a parameter, not 'g'",
            "x; y",
            "2, ';'")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> formulas.coefficient(text, "key"))
                    .as(text)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("at character " + message));
    Map.of(
            "Sx Sq",
            "4, there is no operator 'Sq'",
            "S.S + Sz",
            "5, '+' joins operators on 2 and on 1",
            "1 / Sz",
            "3, a number must follow",
            "Sz^0.5",
            "3, an operator's power",
            "t * Sz",
            "1, 't' changes",
            "S.S S.S Sz",
            "8, a term may act on 4 sites",
            "S+S-",
            "3, something is missing",
            "exp(Sz)",
            "1, 'exp' takes real numbers")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> formulas.operator(text, SPIN, "key"))
                    .as(text)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("at character " + message));
    assertThatThrownBy(() -> formulas.operator("Sx Sq", SPIN, "key"))
        .hasMessageEndingWith("\n    Sx Sq\n       ^");
  }

  @Example
  void lengthAndNestingHaveLimitsThatTheStackAllows() {
    assertThat(formulas.coefficient("-".repeat(1998) + "x", "key").at(3, 0, 0)).isEqualTo(3);
    assertThat(formulas.operator("Z" + "*Z".repeat(999), SPIN, "key").trace().re()).isEqualTo(2);
    assertThatThrownBy(() -> formulas.coefficient("x+".repeat(1000) + "x", "key"))
        .hasMessageContaining("2000 characters");
    assertThatThrownBy(() -> formulas.coefficient("(".repeat(51) + "x" + ")".repeat(51), "key"))
        .hasMessageContaining("50 deep");
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(12),
        Arbitraries.of(
                "x", "t", "2", "0", "1e9", ".", "Sz", "S+", "S.S", "i", "(", ")", "(", ")", ",",
                " ", " ", "+", "-", "*", "/", "^", "<", "==", "#", "cos", "if(", "dag(", "min(")
            .list()
            .ofMaxSize(9)
            .map(words -> String.join("", words)));
  }

  @Property(seed = Contract.SEED, tries = 3000)
  void anyTextGivesAValueOrAClearRefusal(@ForAll("texts") String text, @ForAll boolean operator) {
    try {
      assertThat(
              operator
                  ? formulas.operator(text, SPIN, "key")
                  : formulas.coefficient(text, "key").at(1, 2, 3))
          .isNotNull();
    } catch (BadInputException refusal) {
      assertThat(refusal.key()).contains("key");
    }
  }
}
