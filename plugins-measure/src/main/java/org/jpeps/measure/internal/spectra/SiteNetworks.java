package org.jpeps.measure.internal.spectra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Pushforward;
import org.jpeps.api.tensor.Tensor;

/** The networks around sites, contracted from variables for the pieces of a corner network. */
final class SiteNetworks {
  private final LinearResponse response;
  private final Function<Piece, Tensor> variables;
  private final Map<Placed, Tensor> placed = new HashMap<>();

  private record Placed(Piece piece, Offset offset) {}

  /** With one variable for each piece at each offset, so that a wave can give them their phases. */
  SiteNetworks(LinearResponse response) {
    this(response, piece -> response.network().get(piece).variable());
  }

  SiteNetworks(LinearResponse response, Function<Piece, Tensor> variables) {
    this.response = response;
    this.variables = variables;
  }

  /** The derivative along a wave of the networks that were made so far. */
  Pushforward along(LinearResponse.Wave wave) {
    Map<Tensor, Tensor> changes = new HashMap<>();
    placed.forEach(
        (place, variable) ->
            wave.at(place.piece(), place.offset())
                .ifPresent(change -> changes.put(variable, change)));
    return new Pushforward(changes, response.algebra());
  }

  /** All of the network but one site's bra: (physical, north, west, south, east). */
  Tensor withoutBra(int site) {
    List<Tensor> parts = new ArrayList<>(ring(site, new Offset(0, 0), Direction.EAST, 1, 1));
    parts.add(piece(Role.KET, site, new Offset(0, 0), Direction.EAST));
    return contract("buUo, orRi, idDa, alLb, suldr -> sULDR", parts);
  }

  /**
   * The unnormalised mean of an operator on two tensors in a row, or on the four of a plaquette.
   *
   * @param tensors from {@code site}, clockwise from the north-west
   * @param factors one for each, with the indices (behind, out, in, ahead)
   */
  Tensor closed(int site, List<Offset> tensors, List<Tensor> factors) {
    Direction heading =
        tensors.get(1).dx() > tensors.get(0).dx() ? Direction.EAST : Direction.SOUTH;
    boolean link = tensors.size() == 2;
    List<Tensor> ring = ring(site, tensors.get(0), heading, 2, link ? 1 : 2);
    List<Tensor> parts = new ArrayList<>();
    for (int i = 0; i < tensors.size(); i++) {
      int north = (link ? 3 : 2) * i;
      List<Tensor> own =
          IntStream.range(0, link ? 3 : 2)
              .mapToObj(back -> ring.get(Math.floorMod(north - back, ring.size())))
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.addAll(
          own,
          factors.get(i),
          piece(Role.KET, site, tensors.get(i), heading),
          piece(Role.BRA, site, tensors.get(i), heading));
      parts.add(
          contract(
              link
                  ? "buUo, alLb, idDa, mSsn, suldr, SULDR -> mnoirR"
                  : "buUo, alLb, mSsn, suldr, SULDR -> madDnorR",
              own));
      heading = link ? heading.opposite() : heading.right();
    }
    return contract(
        link ? "mnoirR, nmiorR ->" : "abcdefgh, efghijkl, ijklmnop, mnopabcd ->", parts);
  }

  /** The edges of a {@link Frame}. The last of each side takes the corner that follows it. */
  private List<Tensor> ring(int site, Offset first, Direction heading, int width, int height) {
    List<Tensor> ring = new ArrayList<>();
    Offset at = first;
    Direction along = heading;
    for (int side = 0; side < 4; side++) {
      for (int step = 1; step < (side % 2 == 0 ? width : height); step++) {
        ring.add(piece(Role.EDGE, site, at, along.left()));
        at = new Offset(at.dx() + along.dx(), at.dy() + along.dy());
      }
      ring.add(
          contract(
              "ikKa, ao -> ikKo",
              List.of(
                  piece(Role.EDGE, site, at, along.left()), piece(Role.CORNER, site, at, along))));
      along = along.right();
    }
    return ring;
  }

  private Tensor piece(Role role, int origin, Offset offset, Direction side) {
    UnitCell cell = response.network().state().cell();
    Piece piece =
        new Piece(
            role, cell.siteAt(cell.x(origin) + offset.dx(), cell.y(origin) + offset.dy()), side);
    return placed.computeIfAbsent(new Placed(piece, offset), any -> variables.apply(piece));
  }

  private Tensor contract(String diagram, List<Tensor> parts) {
    return response.algebra().contract(diagram, parts.toArray(Tensor[]::new));
  }
}
