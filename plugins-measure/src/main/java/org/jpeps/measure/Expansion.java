package org.jpeps.measure;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * A tensor, or a contraction of others, with its first-order changes under some disturbances of the
 * kets and of the bras. A change has the disturbance for a further, first index.
 */
final class Expansion {
  /** What is disturbed. */
  enum Layer {
    KET,
    BRA
  }

  private final Supplier<Tensor> value;
  private final Map<Layer, Supplier<Optional<Tensor>>> changes;
  private final @Nullable Piece piece;
  private final @Nullable Node node;

  private record Node(
      TensorAlgebra algebra, List<String> inputs, String output, List<Expansion> parts) {
    /**
     * With changes in the place of some parts, and without the part at {@code hole}, if that is
     * one. A cotangent closes the output.
     */
    Tensor contract(Map<Integer, Layer> changed, @Nullable Tensor cotangent, int hole) {
      List<String> letters = new ArrayList<>();
      List<Tensor> operands = new ArrayList<>();
      for (int i = 0; i < parts.size(); i++) {
        Layer layer = changed.get(i);
        if (i != hole) {
          letters.add((layer == null ? "" : letter(layer)) + inputs.get(i));
          operands.add(
              layer == null ? parts.get(i).value() : parts.get(i).change(layer).orElseThrow());
        }
      }
      if (cotangent != null) {
        letters.add(output);
        operands.add(cotangent);
      }
      String open =
          Stream.of(Layer.BRA, Layer.KET)
              .filter(changed::containsValue)
              .map(Node::letter)
              .collect(Collectors.joining());
      return algebra.contract(
          String.join(",", letters)
              + "->"
              + open
              + (hole >= 0 ? inputs.get(hole) : cotangent == null ? output : ""),
          operands.toArray(Tensor[]::new));
    }

    private static String letter(Layer layer) {
      return layer == Layer.KET ? "y" : "z";
    }

    List<Integer> changing(Layer layer) {
      return IntStream.range(0, parts.size())
          .filter(i -> parts.get(i).change(layer).isPresent())
          .boxed()
          .toList();
    }
  }

  private Expansion(
      Supplier<Tensor> value,
      Function<Layer, Optional<Tensor>> change,
      @Nullable Piece piece,
      @Nullable Node node) {
    this.value = Suppliers.memoize(value::get);
    this.changes =
        Maps.toMap(List.of(Layer.values()), layer -> Suppliers.memoize(() -> change.apply(layer)));
    this.piece = piece;
    this.node = node;
  }

  static Expansion constant(Tensor value) {
    return new Expansion(() -> value, layer -> Optional.empty(), null, null);
  }

  static Expansion of(Piece piece, Tensor value, Function<Layer, Optional<Tensor>> change) {
    return new Expansion(() -> value, change, piece, null);
  }

  /** The diagram has no fused indices, and leaves the letters y and z free. */
  static Expansion of(TensorAlgebra algebra, String diagram, List<Expansion> parts) {
    List<String> sides = Splitter.on("->").splitToList(diagram.replace(" ", ""));
    Node node = new Node(algebra, Splitter.on(',').splitToList(sides.get(0)), sides.get(1), parts);
    return new Expansion(
        () -> node.contract(Map.of(), null, -1),
        layer ->
            node.changing(layer).stream()
                .map(i -> node.contract(Map.of(i, layer), null, -1))
                .reduce(Tensor::plus),
        null,
        node);
  }

  Tensor value() {
    return value.get();
  }

  /** Empty if nothing in it is disturbed. */
  Optional<Tensor> change(Layer layer) {
    return requireNonNull(changes.get(layer)).get();
  }

  /** Hands each piece the derivative by it of this tensor, summed against a cotangent. */
  void pull(Tensor cotangent, BiConsumer<Piece, Tensor> sink) {
    if (piece != null) {
      sink.accept(piece, cotangent);
    }
    for (int i = 0; node != null && i < node.parts().size(); i++) {
      Expansion part = node.parts().get(i);
      if (part.node != null
          || (part.piece != null
              && part.piece.role() != Role.FOR_NORTH
              && part.piece.role() != Role.FOR_SOUTH)) {
        part.pull(node.contract(Map.of(), cotangent, i), sink);
      }
    }
  }

  /**
   * The terms of the second derivative (bra, ket) of that sum, for which the two disturb different
   * pieces. No tensor with both indices is formed but these matrices.
   */
  List<Tensor> mixed(Tensor cotangent) {
    List<Tensor> terms = new ArrayList<>();
    if (node == null) {
      return terms;
    }
    for (int ket : node.changing(Layer.KET)) {
      for (int bra : node.changing(Layer.BRA)) {
        if (ket != bra) {
          terms.add(node.contract(Map.of(ket, Layer.KET, bra, Layer.BRA), cotangent, -1));
        } else if (node.parts().get(ket).node != null) {
          terms.addAll(node.parts().get(ket).mixed(node.contract(Map.of(), cotangent, ket)));
        }
      }
    }
    return terms;
  }
}
