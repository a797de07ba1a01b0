package org.jpeps.api.internal.formula;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.config.MapBasedOperatorDictionary;
import com.ezylang.evalex.config.OperatorDictionaryIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.AbstractFunction;
import com.ezylang.evalex.functions.FunctionIfc;
import com.ezylang.evalex.functions.FunctionParameter;
import com.ezylang.evalex.operators.AbstractOperator;
import com.ezylang.evalex.operators.InfixOperator;
import com.ezylang.evalex.operators.PrefixOperator;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.util.List;

/** The precedence of a formula's operators. EvalEx builds the tree, and evaluates nothing. */
public final class Grammar {
  /** Stands for the space between the operators of two sites. */
  public static final String BESIDE = "#";

  private final ExpressionConfiguration configuration;

  Grammar() {
    OperatorDictionaryIfc operators = new MapBasedOperatorDictionary();
    List.of("<", "<=", ">", ">=", "==", "!=")
        .forEach(sign -> operators.addOperator(sign, new Comparison()));
    List.of("+", "-").forEach(sign -> operators.addOperator(sign, new Sum()));
    List.of("+", "-").forEach(sign -> operators.addOperator(sign, new Sign()));
    List.of("*", "/", "%").forEach(sign -> operators.addOperator(sign, new Product()));
    operators.addOperator(BESIDE, new Beside());
    operators.addOperator("^", new Power());
    configuration =
        ExpressionConfiguration.builder()
            .operatorDictionary(operators)
            .functionDictionary(new AnyFunction())
            .build();
  }

  ASTNode parse(String text) throws ParseException {
    return new Expression(text, configuration).getAbstractSyntaxTree();
  }

  private abstract static class Symbol extends AbstractOperator {
    @Override
    public EvaluationValue evaluate(
        Expression expression, Token token, EvaluationValue... operands) {
      throw new UnsupportedOperationException();
    }
  }

  @InfixOperator(precedence = 1)
  private static final class Comparison extends Symbol {}

  @InfixOperator(precedence = 2)
  private static final class Sum extends Symbol {}

  @InfixOperator(precedence = 3)
  private static final class Beside extends Symbol {}

  @InfixOperator(precedence = 4)
  private static final class Product extends Symbol {}

  /** On a level with powers, so that -x^2 and 2^-x both mean what they do on paper. */
  @PrefixOperator(precedence = 5, leftAssociative = false)
  private static final class Sign extends Symbol {}

  @InfixOperator(precedence = 5, leftAssociative = false)
  private static final class Power extends Symbol {}

  /** Which functions exist is for the reader of the tree to say. */
  @FunctionParameter(name = "arguments", isVarArg = true)
  private static final class AnyFunction extends AbstractFunction implements FunctionDictionaryIfc {
    @Override
    public EvaluationValue evaluate(
        Expression expression, Token token, EvaluationValue... arguments) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void addFunction(String name, FunctionIfc function) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FunctionIfc getFunction(String name) {
      return this;
    }
  }
}
