package org.jpeps.environment.internal.fixedpoint;

import java.util.Collections;
import java.util.function.BiFunction;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The residual of a network that has no density matrices: the change of the whole network with one
 * link cut open, over its value.
 *
 * @param frames of an environment
 */
public record LinkEnvironments<E>(
    Network network, BiFunction<E, Patch, Frame> frames, TensorAlgebra algebra, Workers workers)
    implements Residual<E> {
  @Override
  public double between(E before, E after, double enough) {
    return Collections.max(
        workers.map(
            network.cell().links(),
            link -> around(link, before).minus(around(link, after)).norm()));
  }

  private Tensor around(Link link, E environment) {
    Frame frame = frames.apply(environment, Patch.around(link));
    Tensor west = half(frame, 0, network.site(link.site(), link.heading()));
    Tensor east =
        half(frame, 3, network.site(link.other(network.cell()), link.heading().opposite()));
    Complex value = algebra.contract("oirR, iorR ->", west, east).get();
    if (value.abs() == 0 || !Double.isFinite(value.abs())) {
      throw new NumericalException("the network's value in its environment is " + value.abs());
    }
    return algebra.contract("oirR, iolL -> rRlL", west, east).times(value.inverse());
  }

  private Tensor half(Frame frame, int north, Network.Layers site) {
    return algebra.contract(
        "alLb, buUo, idDa, suldr, sULDR -> oirR",
        frame.edge(north - 1),
        frame.edge(north),
        frame.edge(north - 2),
        site.ket(),
        site.bra().conj());
  }
}
