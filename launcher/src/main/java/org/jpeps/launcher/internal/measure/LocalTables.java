package org.jpeps.launcher.internal.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.UnitCell;
import org.jpeps.launcher.Result;

/** The values on each physical site and bond, as a result lists them. */
public final class LocalTables {
  private LocalTables() {}

  public static List<Result.SiteValues> sites(Hamiltonian hamiltonian, LocalValues values) {
    UnitCell cell = hamiltonian.cell();
    List<Result.SiteValues> sites = new ArrayList<>();
    for (int site : cell.sites()) {
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        Map<String, Double> observables = new LinkedHashMap<>();
        for (String name : hamiltonian.space().observables()) {
          observables.put(name, values.expectation(name, site, place));
        }
        sites.add(
            new Result.SiteValues(
                cell.label(site),
                cell.x(site),
                cell.y(site),
                place,
                values.order(site, place),
                observables));
      }
    }
    return sites;
  }

  public static List<Result.BondEnergy> bonds(Hamiltonian hamiltonian, LocalValues values) {
    return hamiltonian.bonds().stream()
        .map(
            term ->
                new Result.BondEnergy(
                    term.bond().names().get(0),
                    hamiltonian.cell().label(term.site()),
                    term.bond().from(),
                    term.bond().to(),
                    term.bond().dx(),
                    term.bond().dy(),
                    values.energy(term)))
        .toList();
  }
}
