package org.jpeps.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** The networks around sites, in a corner network with two waves on it. */
record Surroundings(Response response, Response.Wave ket, Response.Wave bra) {
  /** All of the network but one site's bra: (physical, north, west, south, east). */
  Expansion withoutBra(int site) {
    List<Expansion> parts = new ArrayList<>(ring(site, new Offset(0, 0), Direction.EAST, 1, 1));
    parts.add(piece(Role.KET, site, new Offset(0, 0), Direction.EAST));
    return contract("buUo, orRi, idDa, alLb, suldr -> sULDR", parts);
  }

  /**
   * The unnormalised mean of an operator on two tensors in a row, or on the four of a plaquette.
   *
   * @param tensors from {@code site}, clockwise from the north-west
   * @param factors one for each, with the indices (behind, out, in, ahead)
   */
  Expansion closed(int site, List<Offset> tensors, List<Tensor> factors) {
    Direction heading =
        tensors.get(1).dx() > tensors.get(0).dx() ? Direction.EAST : Direction.SOUTH;
    boolean link = tensors.size() == 2;
    List<Expansion> ring = ring(site, tensors.get(0), heading, 2, link ? 1 : 2);
    List<Expansion> parts = new ArrayList<>();
    for (int i = 0; i < tensors.size(); i++) {
      int north = (link ? 3 : 2) * i;
      List<Expansion> own =
          IntStream.range(0, link ? 3 : 2)
              .mapToObj(back -> ring.get(Math.floorMod(north - back, ring.size())))
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.addAll(
          own,
          Expansion.constant(factors.get(i)),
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
  private List<Expansion> ring(int site, Offset first, Direction heading, int width, int height) {
    List<Expansion> ring = new ArrayList<>();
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

  private Expansion piece(Role role, int origin, Offset offset, Direction side) {
    UnitCell cell = response.network().state().cell();
    return response.piece(
        new Piece(
            role, cell.siteAt(cell.x(origin) + offset.dx(), cell.y(origin) + offset.dy()), side),
        offset,
        ket,
        bra);
  }

  private Expansion contract(String diagram, List<Expansion> parts) {
    return Expansion.of(response.algebra(), diagram, parts);
  }
}
