package org.jpeps.runtime.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.launcher.Result;

/** The values on each physical site, bond and larger group, as a result lists them. */
public final class LocalTables {
  /** How far apart the sites of a tensor are drawn, if the lattice does not say. */
  private static final double SPREAD = 0.25;

  private final Hamiltonian hamiltonian;
  private final UnitCell cell;
  private final LocalValues values;
  private final Geometry geometry;
  private final Map<SiteGroup, Entry> entries = new LinkedHashMap<>();

  private record Entry(PlacedTerm where, double energy, Map<String, Double> observables) {}

  public LocalTables(
      Hamiltonian hamiltonian, LocalValues values, Map<String, Findings.Local> observables) {
    this.hamiltonian = hamiltonian;
    this.cell = hamiltonian.cell();
    this.values = values;
    this.geometry = hamiltonian.lattice().geometry().orElse(this::onNetwork);
    for (PlacedTerm term : hamiltonian.terms()) {
      entries.put(
          term.group().sorted(cell),
          new Entry(term, values.expectation(term).re(), new LinkedHashMap<>()));
    }
    observables.forEach(
        (name, local) ->
            local
                .values()
                .forEach(
                    (where, value) ->
                        entries
                            .computeIfAbsent(
                                where.group().sorted(cell),
                                any -> new Entry(where, 0, new LinkedHashMap<>()))
                            .observables()
                            .put(name, value)));
  }

  public Result.Layout layout(String type) {
    return new Result.Layout(
        type,
        cell.rows(),
        List.of(
            listed(geometry.step(cell, Direction.EAST)),
            listed(geometry.step(cell, Direction.SOUTH))),
        hamiltonian.space().axes());
  }

  public List<Result.SiteValues> sites() {
    List<Result.SiteValues> sites = new ArrayList<>();
    for (int site : cell.sites()) {
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        Map<String, Double> observables = new LinkedHashMap<>();
        for (String name : hamiltonian.space().observables()) {
          observables.put(name, values.expectation(name, site, place));
        }
        Optional.ofNullable(
                entries.get(
                    new SiteGroup(
                        site,
                        List.of(new Offset(0, 0, place)),
                        hamiltonian.largestSpace().dimension())))
            .ifPresent(entry -> observables.putAll(entry.observables()));
        sites.add(
            new Result.SiteValues(
                cell.label(site),
                cell.x(site),
                cell.y(site),
                place,
                listed(geometry.of(cell.x(site), cell.y(site), place)),
                values.order(site, place),
                observables));
      }
    }
    return sites;
  }

  public List<Result.BondEnergy> bonds() {
    return entries.values().stream()
        .filter(entry -> entry.where().group().offsets().size() == 2)
        .map(
            entry -> {
              SiteGroup group = entry.where().group();
              Offset end = group.offsets().get(1);
              return new Result.BondEnergy(
                  entry.where().name(),
                  cell.label(group.site()),
                  group.offsets().get(0).place(),
                  end.place(),
                  end.dx(),
                  end.dy(),
                  entry.energy(),
                  entry.observables());
            })
        .toList();
  }

  public List<Result.GroupEnergy> groups() {
    return entries.values().stream()
        .filter(entry -> entry.where().group().offsets().size() > 2)
        .map(
            entry ->
                new Result.GroupEnergy(
                    entry.where().name(),
                    cell.label(entry.where().group().site()),
                    entry.where().group().offsets().stream()
                        .map(site -> List.of(site.dx(), site.dy(), site.place()))
                        .toList(),
                    entry.energy(),
                    entry.observables()))
        .toList();
  }

  private Geometry.Position onNetwork(int x, int y, int place) {
    int places = hamiltonian.lattice().sitesPerTensor();
    double radius = places == 1 ? 0 : SPREAD;
    double angle = 2 * Math.PI * place / places + Math.PI / 4;
    return new Geometry.Position(x - radius * Math.cos(angle), y - radius * Math.sin(angle));
  }

  private static List<Double> listed(Geometry.Position position) {
    return List.of(position.x(), position.y());
  }
}
