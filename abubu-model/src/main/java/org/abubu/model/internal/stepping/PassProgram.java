package org.abubu.model.internal.stepping;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.WholeNumbers;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.space.Passes;

/** Runs stages with the passes that their stencils need, and takes the averages over the domain between those. */
final class PassProgram implements StepProgram {
    /** Passes that run together, and the slots whose means the next ones read, by the names of those means. */
    private record Part(StepProgram program, Map<String, String> averages) {}

    private final ModelBackend backend;
    private final List<Part> parts;

    private PassProgram(ModelBackend backend, List<Part> parts) {
        this.backend = backend;
        this.parts = parts;
    }

    static StepProgram compile(ModelBackend backend, Problem problem, List<Map<String, Expr>> stages) {
        List<Part> parts = new ArrayList<>();
        List<Map<String, Expr>> waiting = new ArrayList<>();
        for (Passes.Pass pass : Passes.of(problem.algebra, stages)) {
            waiting.add(withWholeResults(problem, pass.stage()));
            if (!pass.averages().isEmpty()) {
                parts.add(new Part(backend.compile(problem, List.copyOf(waiting)), pass.averages()));
                waiting.clear();
            }
        }
        parts.add(new Part(backend.compile(problem, waiting), Map.of()));
        return parts.size() == 1 ? parts.get(0).program : new PassProgram(backend, parts);
    }

    private static Map<String, Expr> withWholeResults(Problem problem, Map<String, Expr> stage) {
        List<Expr> values = WholeNumbers.exactly(problem.algebra, List.copyOf(stage.values()));
        Map<String, Expr> exact = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> exact.put(slot, values.get(exact.size())));
        return exact;
    }

    @Override
    public void run(StepUniforms uniforms) {
        for (Part part : parts) {
            part.program.run(uniforms);
            part.averages.forEach((name, slot) ->
                    uniforms.scales.put(name, backend.field(slot).mean()));
        }
    }

    @Override
    public void close() {
        parts.forEach(part -> part.program.close());
    }
}
