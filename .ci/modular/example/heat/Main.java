package example.heat;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Figure;
import org.abubu.sim.Simulation;

/** Uses its own resources, and those of every jar: natives, includes, colormaps and fonts. */
public final class Main {
    public static void main(String[] args) throws Exception {
        try (Gpu gpu = Gpu.headless()) {
            Float32Texture texel = Float32Texture.create(gpu, 1, 1);
            Solver.builder(gpu, Shader.resource(Main.class, "own.frag")).target("product", texel).build().render();
            String line = String.format(Locale.ROOT, "%.3f", texel.read()[0]);
            for (Model.Backend backend : new Model.Backend[] {Model.Backend.CPU, Model.Backend.GPU}) {
                Model model = Model.builder(Equations.resource(Main.class, "heat.ode"))
                        .backend(backend)
                        .build();
                try (Simulation sim = Simulation.start(gpu, model, Map.of())) {
                    sim.advance(100);
                    line += String.format(Locale.ROOT, " %.3f", sim.field("u").mean());
                    Figure figure = Figure.of(sim, "u").title("∇²u");
                    figure.save(Path.of(backend == Model.Backend.CPU ? "heat.png" : "heat.pdf"));
                }
            }
            System.out.println(line + " drawn");
        }
    }
}
