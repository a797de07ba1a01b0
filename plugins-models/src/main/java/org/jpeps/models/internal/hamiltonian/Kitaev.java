package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;

/** Kitaev's honeycomb model: each bond couples the spin component that it is named after. */
public final class Kitaev implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(name = "Kx") double kx,
      @Option(name = "Ky") double ky,
      @Option(name = "Kz") double kz) {}

  private final Settings settings;
  private final SiteSpace space = SiteSpace.spin(0.5);

  @Inject
  Kitaev(Settings settings) {
    this.settings = settings;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    return List.of(
        new Term("x", space.operator("Sx Sx").times(-settings.kx())),
        new Term("y", space.operator("Sy Sy").times(-settings.ky())),
        new Term("z", space.operator("Sz Sz").times(-settings.kz())));
  }
}
