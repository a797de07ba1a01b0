package org.jpeps.api.measure;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.model.Hamiltonian;

/**
 * A state that is ready to be measured. What is costly about it is computed once, for all
 * measurements.
 */
public final class Specimen {
  private final Hamiltonian hamiltonian;
  private final Environment environment;
  private final Supplier<Convergence> convergence;
  private final Supplier<Environment> forDistances;
  private final LocalValues values;
  private final Course course;
  private final Notebook notebook;

  /** A state in one of a scheme's environments, with its local values. */
  public Specimen(
      Hamiltonian hamiltonian,
      EnvironmentScheme scheme,
      Environment environment,
      LocalValues values,
      Course course) {
    this(
        hamiltonian,
        scheme,
        environment,
        () -> scheme.reconverge(environment).convergence(),
        values,
        course,
        Notebook.NONE);
  }

  /** The same at the end of a search, with a place for pieces of work. */
  public Specimen(
      Hamiltonian hamiltonian,
      EnvironmentScheme scheme,
      EnvironmentScheme.Solution solution,
      LocalValues values,
      Course course,
      Notebook notebook) {
    this(
        hamiltonian,
        scheme,
        solution.environment(),
        solution::convergence,
        values,
        course,
        notebook);
  }

  private Specimen(
      Hamiltonian hamiltonian,
      EnvironmentScheme scheme,
      Environment environment,
      Supplier<Convergence> convergence,
      LocalValues values,
      Course course,
      Notebook notebook) {
    this.hamiltonian = hamiltonian.following(environment.state());
    this.environment = environment;
    this.convergence = Suppliers.memoize(convergence::get);
    this.forDistances =
        Suppliers.memoize(
            () ->
                scheme
                    .as(LongRange.class)
                    .map(role -> role.alongRows(environment))
                    .orElse(environment));
    this.values = values;
    this.course = course;
    this.notebook = notebook;
  }

  /** H at the present time, in the frame of the state. */
  public Hamiltonian hamiltonian() {
    return hamiltonian;
  }

  /** The state in its environment. */
  public Environment environment() {
    return environment;
  }

  /** How the search for that environment ended. It is taken up again if that is not known. */
  public Convergence convergence() {
    return convergence.get();
  }

  /** The environment for whatever carries operators along a row. */
  public Environment forDistances() {
    return forDistances.get();
  }

  /** The energy, and the expectation value of any term. */
  public LocalValues values() {
    return values;
  }

  /** Where a long measurement keeps its pieces. */
  public Notebook notebook() {
    return notebook;
  }

  /** How the state was reached. */
  public Course course() {
    return course;
  }
}
