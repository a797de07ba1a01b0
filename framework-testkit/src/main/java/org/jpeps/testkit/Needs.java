package org.jpeps.testkit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

/**
 * Marks a test of a contract that only some plugins can take. For the others it is reported as
 * skipped.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@AddLifecycleHook(Needs.Hook.class)
@interface Needs {
  Ability[] value();

  /** What a plugin may lack. */
  enum Ability {
    CHARGES("takes dense tensors only"),
    LOOPS("is not exact on loops"),
    ANY_STATE("is for one symmetric tensor"),
    SYMMETRIC_STATE("is not confined to a symmetric tensor"),
    TIME("follows no time step"),
    DERIVATIVE("has no derivative"),
    LINE_SEARCH("searches no line"),
    FIXED_STEPS("searches a line"),
    NETWORKS("contracts only the norm of a state");

    private final String lack;

    Ability(String lack) {
      this.lack = lack;
    }
  }

  /** Asks the contract before the test runs. */
  final class Hook implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      Contract contract = (Contract) ((PropertyLifecycleContext) context).testInstance();
      return Stream.of(context.findAnnotation(Needs.class).orElseThrow().value())
          .filter(ability -> !contract.has(ability))
          .findFirst()
          .map(ability -> SkipResult.skip("this plugin " + ability.lack))
          .orElseGet(SkipResult::doNotSkip);
    }
  }
}
