import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.runtime.Simulation;

/** From the Néel state to the D = 2 ground state: {@code java -cp 'lib/*' Heisenberg.java}. */
final class Heisenberg {
  private Heisenberg() {}

  public static void main(String[] arguments) {
    Tensor up = Tensor.real(new double[] {1, 0}, 2, 1, 1, 1, 1);
    Tensor down = Tensor.real(new double[] {0, 1}, 2, 1, 1, 1, 1);
    Ipeps neel = Ipeps.of(UnitCell.checkerboard(), List.of(up, down));
    try (Simulation jpeps =
        Simulation.withBondDimension(2)
            .use(Kind.MODEL, "heisenberg")
            .use(Kind.ENVIRONMENT, "ctm", Map.of("chi", 16))
            .with(Kind.PROJECTOR, cut -> cut.oblique(cut.west()))
            .build()) {
      Hamiltonian h = jpeps.hamiltonian(neel.cell());
      Session session = jpeps.open(neel, h);
      for (int n = 1; n <= 100; n++) {
        session = session.step(Step.imaginary(h, 0.05, n));
      }
      Environment environment = jpeps.converge(session.environment().state()).environment();
      Gradients.Gradient gradient = jpeps.gradient(environment, h);
      System.out.println("energy per site " + jpeps.values(environment, h).energyPerSite());
      System.out.println("gradient by A   " + gradient.tensors().get(0).norm());
    }
  }
}
